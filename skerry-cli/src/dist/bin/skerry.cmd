@echo off
rem Starts Skerry from the jars in ..\lib, on the Java in ..\runtime if there is one.
rem Reads JAVA_HOME and SKERRY_JAVA_OPTS.
setlocal

rem Java refuses two collectors, so ours gives way to one that the user has chosen.
set "CHOSEN=."
if defined SKERRY_JAVA_OPTS set "CHOSEN=%CHOSEN% %SKERRY_JAVA_OPTS:"=%"
if defined JAVA_TOOL_OPTIONS set "CHOSEN=%CHOSEN% %JAVA_TOOL_OPTIONS:"=%"
if defined JDK_JAVA_OPTIONS set "CHOSEN=%CHOSEN% %JDK_JAVA_OPTIONS:"=%"
if defined _JAVA_OPTIONS set "CHOSEN=%CHOSEN% %_JAVA_OPTIONS:"=%"
set "REST=%CHOSEN:+UseSerialGC=%"
set "REST=%REST:+UseParallelGC=%"
set "REST=%REST:+UseG1GC=%"
set "REST=%REST:+UseZGC=%"
set "REST=%REST:+UseShenandoahGC=%"
set "COLLECTOR="
if "%REST%"=="%CHOSEN%" set "COLLECTOR=-XX:+UseSerialGC -Xms48m -Xmn24m -XX:MinHeapFreeRatio=20"

set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME:"=%\bin\java.exe"
if exist "%~dp0..\runtime\bin\java.exe" set "JAVA=%~dp0..\runtime\bin\java.exe"
"%JAVA%" %COLLECTOR% -XX:MaxRAMPercentage=75 -XX:FreqInlineSize=60 -XX:InlineSmallCode=500 -XX:Tier4InvocationThreshold=50000 -XX:Tier4MinInvocationThreshold=10000 -XX:Tier4CompileThreshold=300000 -XX:Tier4BackEdgeThreshold=4000000 -Dsun.misc.unsafe.memory.access=allow -Djava.awt.headless=true -Dfile.encoding=UTF-8 %SKERRY_JAVA_OPTS% -cp "%~dp0..\lib\*" dev.skerry.cli.Main %*
if %ERRORLEVEL% equ 9009 echo skerry: found no java; install Java 17 or newer, or set JAVA_HOME 1>&2
exit /b %ERRORLEVEL%

@echo off
rem Starts Skerry from the jars in ..\lib, on the Java in ..\runtime if there is one.
rem Reads JAVA_HOME and SKERRY_JAVA_OPTS.

rem Java refuses two collectors, so ours gives way. Delayed expansion copes with quotes in the options.
setlocal EnableDelayedExpansion
set "COLLECTOR=-XX:+UseSerialGC -Xms48m -Xmn24m"
set "CHOSEN=. !SKERRY_JAVA_OPTS! !JAVA_TOOL_OPTIONS! !JDK_JAVA_OPTIONS! !_JAVA_OPTIONS!"
for %%G in (Serial Parallel G1 Z Shenandoah Epsilon) do (
  if not "!CHOSEN:-XX:+Use%%GGC=!"=="!CHOSEN!" set "COLLECTOR="
)
rem It would take the exclamation marks out of paths.
setlocal DisableDelayedExpansion

set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME:"=%\bin\java.exe"
if exist "%~dp0..\runtime\bin\java.exe" set "JAVA=%~dp0..\runtime\bin\java.exe"
"%JAVA%" %COLLECTOR% -XX:MaxRAMPercentage=75 -XX:FreqInlineSize=60 -XX:InlineSmallCode=500 -XX:Tier4InvocationThreshold=50000 -XX:Tier4MinInvocationThreshold=10000 -XX:Tier4CompileThreshold=300000 -XX:Tier4BackEdgeThreshold=4000000 -Dsun.misc.unsafe.memory.access=allow -Djava.awt.headless=true -Dfile.encoding=UTF-8 %SKERRY_JAVA_OPTS% -cp "%~dp0..\lib\*" dev.skerry.cli.Main %*
if %ERRORLEVEL% equ 9009 echo skerry: found no java; install Java 17 or newer, or set JAVA_HOME 1>&2
exit /b %ERRORLEVEL%

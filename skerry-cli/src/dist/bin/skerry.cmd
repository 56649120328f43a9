@echo off
rem Starts Skerry from the jars in ..\lib. Reads JAVA_HOME and SKERRY_JAVA_OPTS.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME:"=%\bin\java.exe"
"%JAVA%" -XX:+UseSerialGC -Xms48m -Xmn24m -XX:MaxRAMPercentage=75 -XX:FreqInlineSize=60 -XX:InlineSmallCode=500 -XX:Tier4InvocationThreshold=50000 -XX:Tier4MinInvocationThreshold=10000 -XX:Tier4CompileThreshold=300000 -XX:Tier4BackEdgeThreshold=4000000 -Dsun.misc.unsafe.memory.access=allow -Djava.awt.headless=true -Dfile.encoding=UTF-8 %SKERRY_JAVA_OPTS% -cp "%~dp0..\lib\*" dev.skerry.cli.Main %*
if %ERRORLEVEL% equ 9009 echo skerry: found no java; install Java 17 or newer, or set JAVA_HOME 1>&2
exit /b %ERRORLEVEL%

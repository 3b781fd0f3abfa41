@echo off
rem Starts ontime. JAVA_HOME chooses the JDK, and JAVA_OPTS adds options such as -Xmx8g.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
rem The progress line is off, as a batch file cannot tell whether standard error is a terminal.
"%JAVA%" -XX:+IgnoreUnrecognizedVMOptions -XX:+UseSerialGC -XX:MaxRAMPercentage=50 -XX:-UsePerfData ^
  --enable-native-access=ALL-UNNAMED --sun-misc-unsafe-memory-access=allow ^
  -XX:FreqInlineSize=100 -XX:InlineSmallCode=700 -XX:Tier4InvocationThreshold=30000 ^
  -XX:Tier4MinInvocationThreshold=4000 -XX:Tier4CompileThreshold=60000 -XX:Tier4BackEdgeThreshold=150000 ^
  %JAVA_OPTS% -cp "%~dp0..\lib\*" dev.ontime.cli.Main %*
exit /b %ERRORLEVEL%

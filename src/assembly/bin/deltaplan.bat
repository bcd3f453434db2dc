@echo off
rem Runs deltaplan from an unpacked archive. JAVA_OPTS passes options to the JVM, such as -Xmx8g.
setlocal
set "DELTAPLAN_JAVA=java"
if defined JAVA_HOME set "DELTAPLAN_JAVA=%JAVA_HOME%\bin\java"
"%DELTAPLAN_JAVA%" -XX:MaxRAMPercentage=60 -Dsun.misc.unsafe.memory.access=allow -XX:+UseParallelGC -XX:+IgnoreUnrecognizedVMOptions -XX:Tier4InvocationThreshold=50000 -XX:Tier4MinInvocationThreshold=2000 -XX:Tier4CompileThreshold=300000 -XX:Tier4BackEdgeThreshold=2000000 -XX:FreqInlineSize=60 -XX:MaxInlineLevel=4 -XX:InlineSmallCode=600 %JAVA_OPTS% -jar "%~dp0..\deltaplan.jar" %*
exit /b %ERRORLEVEL%

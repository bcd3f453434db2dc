@echo off
rem Runs deltaplan from an unpacked archive. JAVA_OPTS passes options to the JVM, such as -Xmx8g.
setlocal
set "DELTAPLAN_JAVA=java"
if defined JAVA_HOME set "DELTAPLAN_JAVA=%JAVA_HOME%\bin\java"
"%DELTAPLAN_JAVA%" -XX:MaxRAMPercentage=60 -Dsun.misc.unsafe.memory.access=allow -XX:+UseParallelGC %JAVA_OPTS% -jar "%~dp0..\deltaplan.jar" %*
exit /b %ERRORLEVEL%

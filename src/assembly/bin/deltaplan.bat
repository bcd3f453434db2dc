@echo off
rem Runs deltaplan from an unpacked archive. JAVA_OPTS passes options to the JVM, such as -Xmx8g.
setlocal
set "DELTAPLAN_JAVA=java"
if defined JAVA_HOME set "DELTAPLAN_JAVA=%JAVA_HOME%\bin\java"
rem Two collectors are an error, so ours is left out if the user's options name one, or a file that may.
set "DELTAPLAN_COLLECTOR=-XX:+UseParallelGC"
set | findstr /r /i "^JAVA_OPTS= ^JAVA_TOOL_OPTIONS= ^JDK_JAVA_OPTIONS= ^_JAVA_OPTIONS=" | findstr /r "XX:+UseSerialGC XX:.UseParallelGC XX:+UseG1GC XX:+UseZGC XX:+UseShenandoahGC XX:+UseEpsilonGC @ XX:VMOptionsFile XX:Flags" >nul && set "DELTAPLAN_COLLECTOR="
"%DELTAPLAN_JAVA%" "@%~dp0..\launcher\jvm.options" -XX:MaxRAMPercentage=60 %DELTAPLAN_COLLECTOR% %JAVA_OPTS% -jar "%~dp0..\deltaplan.jar" %*
exit /b %ERRORLEVEL%

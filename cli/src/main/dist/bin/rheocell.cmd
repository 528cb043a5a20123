@echo off
rem Runs Rheocell from its archive. RHEOCELL_JAVA_OPTS adds options for Java, such as -Xmx16g.
setlocal
set "JAVA=java"
if exist "%JAVA_HOME%\bin\java.exe" set "JAVA=%JAVA_HOME%\bin\java.exe"
"%JAVA%" -XX:+UseSerialGC -XX:MaxRAMPercentage=75 -Xms96m -Dsun.misc.unsafe.memory.access=allow %RHEOCELL_JAVA_OPTS% -jar "%~dp0..\lib\rheocell.jar" %*
exit /b %ERRORLEVEL%

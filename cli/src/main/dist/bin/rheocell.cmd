@echo off
rem Runs Rheocell from its archive. RHEOCELL_JAVA_OPTS adds options for Java, such as -Xmx16g.
setlocal
set "JAVA=java"
if exist "%JAVA_HOME%\bin\java.exe" set "JAVA=%JAVA_HOME%\bin\java.exe"

"%JAVA%" -fullversion >nul 2>&1
if errorlevel 1 (
  echo rheocell: Java 17 or later is needed; install it, or set JAVA_HOME 1>&2
  exit /b 1
)
"%JAVA%" -fullversion 2>&1 | findstr /r /c:"version .[1-9][^0-9]" /c:"version .1[0-6][^0-9]" >nul
if not errorlevel 1 (
  echo rheocell: Java 17 or later is needed, and this one is older. Install a newer one, and let JAVA_HOME name it. 1>&2
  exit /b 1
)

rem The Python package starts Java with the same options, in _windows.py.
rem Java refuses two collectors, and a heap that starts above its bound. So ours give way to any options of the user or the site.
set "TUNING=-XX:+UseSerialGC -Xms96m"
if defined RHEOCELL_JAVA_OPTS set "TUNING="
if defined JAVA_TOOL_OPTIONS set "TUNING="
if defined JDK_JAVA_OPTIONS set "TUNING="
if defined _JAVA_OPTIONS set "TUNING="
set "MEMORY=-XX:MaxRAMPercentage=75"
if not defined TUNING set | findstr /r /i "^[A-Z_]*JAVA_[A-Z_]*=.*MaxRAM[PF]" >nul && set "MEMORY="

"%JAVA%" %TUNING% %MEMORY% -Xlog:disable -XX:+DisplayVMOutputToStderr -Dsun.misc.unsafe.memory.access=allow %RHEOCELL_JAVA_OPTS% -jar "%~dp0..\lib\rheocell.jar" %*
exit /b %ERRORLEVEL%

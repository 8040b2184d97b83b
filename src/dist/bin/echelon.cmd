@echo off
rem Runs Echelon. JAVA_HOME picks the JDK; ECHELON_OPTS adds JVM flags, and ECHELON_PLUGINS models.
setlocal
set "ECHELON_HOME=%~dp0.."
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"

rem The JVM refuses two collectors, so one that the user names replaces ours.
set ECHELON_OPTS 2>nul | findstr /r /c:"-XX:+Use[A-Za-z0-9]*GC" >nul && set ECHELON_OPTS=-XX:-UseSerialGC %ECHELON_OPTS%

set "PLUGINS="
if defined ECHELON_PLUGINS set "PLUGINS=;%ECHELON_PLUGINS%;%ECHELON_PLUGINS:;=\*;%\*"

rem Learners run side by side, so each gets one BLAS thread.
set "OMP_NUM_THREADS=1"
set "OPENBLAS_NUM_THREADS=1"
"%JAVA%" "@%ECHELON_HOME%\bin\java.args" "-Dechelon.jars=%ECHELON_HOME%\lib;%ECHELON_PLUGINS%" %ECHELON_OPTS% -cp "%ECHELON_HOME%\spark\*;%ECHELON_HOME%\lib\*%PLUGINS%" echelon.internal.cli.Main %*
exit /b %ERRORLEVEL%

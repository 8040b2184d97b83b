@echo off
rem Runs Echelon. JAVA_HOME picks the JDK; ECHELON_OPTS adds JVM flags.
setlocal
set "ECHELON_HOME=%~dp0.."
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"

rem Learners run side by side, so each gets one BLAS thread.
set "OMP_NUM_THREADS=1"
set "OPENBLAS_NUM_THREADS=1"
"%JAVA%" "@%ECHELON_HOME%\bin\java.args" "-Dechelon.jars=%ECHELON_HOME%\lib" %ECHELON_OPTS% -cp "%ECHELON_HOME%\spark\*;%ECHELON_HOME%\lib\*" echelon.internal.cli.Main %*
exit /b %ERRORLEVEL%

@echo off
rem Runs unecho. JAVA_HOME chooses the Java runtime, and JAVA_OPTS adds flags for it.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
if not defined ALSOFT_CONF set "ALSOFT_CONF=%~dp0lib\alsoft.conf"
if not defined ALSOFT_LOGLEVEL set "ALSOFT_LOGLEVEL=0"
"%JAVA%" "@%~dp0lib\jvm.options" %JAVA_OPTS% -cp "%~dp0lib\*" io.unecho.cli.Main %*
exit /b %ERRORLEVEL%

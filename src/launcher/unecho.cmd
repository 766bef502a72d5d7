@echo off
rem Runs unecho, on its own Java if it has one. Otherwise JAVA_HOME chooses Java. JAVA_OPTS adds flags.
setlocal DisableDelayedExpansion

rem Java reads its paths and arguments in the system's code page, which may lack their letters.
rem So it gets the short forms of the paths, and the arguments in a variable.
set UNECHO_ARGUMENTS=%*
for %%f in ("%~dp0lib") do set "UNECHO_LIB=%%~sf"
set "UNECHO_JAVA=%~dp0runtime\bin\java.exe"
if exist "%UNECHO_JAVA%" goto found
if defined JAVA_HOME goto chosen
for %%f in (java.exe) do set "UNECHO_JAVA=%%~$PATH:f"
if exist "%UNECHO_JAVA%" goto found
>&2 echo unecho: there is no Java: install Java 17 or later, or use the package that brings its own
exit /b 1

:chosen
set "UNECHO_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if exist "%UNECHO_JAVA%" goto found
>&2 echo unecho: there is no Java in JAVA_HOME: install Java 17 or later, or correct that variable
exit /b 1

:found
for %%f in ("%UNECHO_JAVA%") do set "UNECHO_JAVA=%%~sf"
set UNECHO_FLAGS="@%UNECHO_LIB%\jvm.options" --add-exports=java.base/jdk.internal.module=ALL-UNNAMED -Dunecho.cmd=true
"%UNECHO_JAVA%" %UNECHO_FLAGS% %JAVA_OPTS% -cp "%UNECHO_LIB%\*" io.unecho.cli.Main
set UNECHO_STATUS=%ERRORLEVEL%
if %UNECHO_STATUS% == 0 exit /b 0

"%UNECHO_JAVA%" %UNECHO_FLAGS% --dry-run -cp "%UNECHO_LIB%\*" io.unecho.cli.Main >nul 2>nul
if not errorlevel 1 exit /b %UNECHO_STATUS%
>&2 echo unecho: Java does not start: use Java 17 or later, or move unecho to a folder with only English letters in its path
exit /b 1

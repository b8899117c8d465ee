@echo off
rem Starts Perron. docs\install.md tells what it does and which settings it takes; perron is the same for Unix.
setlocal EnableExtensions DisableDelayedExpansion
set "LIBS=%~dp0lib"

set "JAVA="
if defined JAVA_HOME set "JAVA=%JAVA_HOME:"=%\bin\java.exe"
if not defined JAVA for %%J in (java.exe) do set "JAVA=%%~$PATH:J"
if not exist "%JAVA%" (
    echo perron: Java 17 or later is needed: put java on the PATH, or set JAVA_HOME 1>&2
    exit /b 3
)

set "BRIEF="
set "HELPING="
for %%W in ("" help --help -h --version -V) do if "%~1"=="%%~W" set "HELPING=yes"
for %%W in (history why hazards) do if "%~1"=="%%W" set BRIEF="@%LIBS%\brief.options"
if defined HELPING set BRIEF="@%LIBS%\brief.options"

rem A class archive serves one Java and one set of jars, so its folder is named after their sizes and times.
set "CACHED="
if not defined PERRON_CACHE if defined LOCALAPPDATA set "PERRON_CACHE=%LOCALAPPDATA%\perron"
if not defined PERRON_CACHE goto start
if "%PERRON_CACHE%"=="none" goto start
for %%J in ("%JAVA%") do for %%P in ("%LIBS%\perron.jar") do set "KEY=%%~zJ-%%~tJ-%%~zP-%%~tP"
set "KEY=%KEY:/=%"
set "KEY=%KEY::=%"
set "CACHE=%PERRON_CACHE%\%KEY: =%"
if exist "%CACHE%\" goto cached
if defined HELPING goto start
mkdir "%CACHE%" 2>nul || goto start
echo Preparing Perron to start quickly; this happens once. 1>&2
"%JAVA%" "@%LIBS%\java.options" "@%LIBS%\brief.options" -cp "%LIBS%\perron.jar" perron.app.launch.StartCache "%~dp0." "%CACHE%" <nul 1>&2
:cached
set CACHED="-XX:SharedArchiveFile=%CACHE%\classes.jsa" "-Dorg.sqlite.lib.path=%CACHE%"

:start
"%JAVA%" "@%LIBS%\java.options" %BRIEF% %CACHED% %JAVA_OPTS% -cp "%LIBS%\perron.jar" perron.app.cli.Main %*
exit /b %ERRORLEVEL%

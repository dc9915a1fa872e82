@echo off
rem Builds Beatbench if it is missing or stale, then runs it. Works from any folder.
setlocal
set "root=%~dp0"
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
"%java%" -version >nul 2>&1
if errorlevel 1 (
  >&2 echo error: Java is missing; install a JDK, version 17 or later
  exit /b 1
)

set "app=%root%installer\target\launcher"
set "training=%root%plugins\training\target\launcher"
set "jars=%app%\lib\*"
set "modules=installer"
set "stamp=%app%\built"
rem Only training needs PyTorch, which is a large download.
if "%~1"=="train" (
  set "jars=%app%\lib\*;%training%\*;%training%\lib\*"
  set "modules=installer,plugins/training"
  set "stamp=%training%\built"
)

if not exist "%app%\built" goto build
if not exist "%stamp%" goto build
"%java%" -XX:-UsePerfData -XX:TieredStopAtLevel=1 -cp "%app%\classes" org.beatbench.installer.Staleness "%root%." "%stamp%" <nul 2>nul
if not errorlevel 1 goto run

:build
set "maven="
for %%p in (mvn.cmd mvn.bat mvn.exe) do if not "%%~$PATH:p"=="" set "maven=found"
if not defined maven (
  >&2 echo error: Maven is missing; install it to build Beatbench
  exit /b 1
)
>&2 echo Building Beatbench; the first time, this downloads its libraries.
pushd "%root%"
rem Maven leaves behind the jars of old versions and the copies of deleted resources.
for /d %%m in (* signal-model\* plugins\*) do if exist "%%m\target\launcher" rmdir /s /q "%%m\target\launcher"
call mvn -B -q -Dlauncher -pl "%modules%" -am package <nul 1>&2
set "status=%errorlevel%"
popd
if not "%status%"=="0" (
  >&2 echo error: the build failed
  exit /b 1
)
>"%app%\built" echo built
>"%stamp%" echo built

:run
rem The warnings of Java itself would otherwise land in the data on standard output.
"%java%" -Xlog:disable -XX:-UsePerfData %BEATBENCH_OPTS% -cp "%jars%" org.beatbench.app.Main %*
exit /b %errorlevel%

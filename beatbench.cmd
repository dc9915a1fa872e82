@echo off
rem Builds Beatbench if it is missing or stale, then runs it. Works from any folder. It is untried on Windows.
setlocal
set "BEATBENCH_ROOT=%~dp0"
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
"%java%" -version >nul 2>&1 || (
  >&2 echo error: Java is missing; install a JDK, version 17 or later
  exit /b 1
)

set "app=%BEATBENCH_ROOT%installer\target\launcher"
set "training=%BEATBENCH_ROOT%plugins\training\target\launcher"
set "jars=%app%\lib\*"
set "modules=installer"
set "BEATBENCH_STAMP=%app%\built"
rem Only training needs PyTorch, which is a large download.
if "%~1"=="train" (
  set "jars=%app%\lib\*;%training%\*;%training%\lib\*"
  set "modules=installer,plugins/training"
  set "BEATBENCH_STAMP=%training%\built"
)

if not exist "%app%\built" goto build
if not exist "%BEATBENCH_STAMP%" goto build
powershell -NoProfile -Command "$built = (Get-Item -LiteralPath $env:BEATBENCH_STAMP).LastWriteTime; exit [int][bool](Get-ChildItem -LiteralPath $env:BEATBENCH_ROOT -Recurse | Where-Object { $_.LastWriteTime -gt $built -and $_.FullName.Substring($env:BEATBENCH_ROOT.Length) -match '^(?!.*\\(target|build)\\).*(pom\.xml$|\\src\\main\\|\\firmware\\)' } | Select-Object -First 1)" <nul
if not errorlevel 1 goto run

:build
where mvn >nul 2>&1 || (
  >&2 echo error: Maven is missing; install it to build Beatbench
  exit /b 1
)
>&2 echo Building Beatbench; the first time, this downloads its libraries.
pushd "%BEATBENCH_ROOT%"
rem Maven leaves behind the jars of old versions and the copies of deleted resources.
for /d %%m in (* plugins\*) do if exist "%%m\target\launcher" rmdir /s /q "%%m\target\launcher"
call mvn -B -q -Dlauncher -pl "%modules%" -am package <nul 1>&2
set "status=%errorlevel%"
popd
if not "%status%"=="0" (
  >&2 echo error: the build failed
  exit /b 1
)
>"%app%\built" echo built
>"%BEATBENCH_STAMP%" echo built

:run
"%java%" -XX:-UsePerfData %BEATBENCH_OPTS% -cp "%jars%" org.beatbench.app.Main %*
exit /b %errorlevel%

@echo off
rem Runs lkemu on Windows. JAVA_HOME chooses the Java, and LKEMU_JAVA_OPTS adds options for it.
setlocal
set "lkemu_java="
for %%J in (java.exe) do set "lkemu_java=%%~$PATH:J"
if defined JAVA_HOME set "lkemu_java=%JAVA_HOME%\bin\java.exe"
if exist "%~dp0..\runtime\bin\java.exe" set "lkemu_java=%~dp0..\runtime\bin\java.exe"
if not exist "%lkemu_java%" (
  echo lkemu: Java was not found. Install Java 17 or later, or set JAVA_HOME. 1>&2
  exit /b 2
)
rem Only Java 17 and later know this option.
"%lkemu_java%" --enable-native-access=ALL-UNNAMED -version >nul 2>&1 || (
  echo lkemu: "%lkemu_java%" is too old. Install Java 17 or later, or set JAVA_HOME. 1>&2
  exit /b 2
)
"%lkemu_java%" -XX:+UseSerialGC -XX:-UsePerfData %LKEMU_JAVA_OPTS% -jar "%~dp0..\lib\lkemu.jar" %*
exit /b %ERRORLEVEL%

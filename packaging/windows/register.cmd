@echo off
rem Opens .ezs files with EZStrobe for this user, who needs no administrator rights. With --remove, undoes that.
setlocal
set "classes=HKCU\Software\Classes"
set "program=%~dp0ezstrobew.exe"
if "%~1"=="--remove" (
    reg delete "%classes%\.ezs" /f >nul 2>&1
    reg delete "%classes%\EZStrobe.Model" /f >nul 2>&1
    echo EZStrobe is no longer registered.
    exit /b 0
)
reg add "%classes%\EZStrobe.Model" /ve /d "EZStrobe model" /f >nul || exit /b 1
reg add "%classes%\EZStrobe.Model\DefaultIcon" /ve /d "%program%,0" /f >nul || exit /b 1
reg add "%classes%\EZStrobe.Model\shell\open\command" /ve /d "\"%program%\" \"%%1\"" /f >nul || exit /b 1
reg add "%classes%\.ezs" /ve /d "EZStrobe.Model" /f >nul || exit /b 1
echo EZStrobe now opens .ezs files. Run this again if the folder moves.

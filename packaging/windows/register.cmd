@echo off
rem Puts EZStrobe in this user's Start menu, and opens .ezs files with it. With --remove, undoes that.
setlocal
set "classes=HKCU\Software\Classes"
set "program=%~dp0ezstrobew.exe"
set "entry=%APPDATA%\Microsoft\Windows\Start Menu\Programs\EZStrobe.lnk"
if "%~1"=="--remove" (
    del "%entry%" >nul 2>&1
    reg delete "%classes%\.ezs" /f >nul 2>&1
    reg delete "%classes%\EZStrobe.Model" /f >nul 2>&1
    echo EZStrobe is no longer registered.
    exit /b 0
)
reg add "%classes%\EZStrobe.Model" /ve /d "EZStrobe model" /f >nul || exit /b 1
reg add "%classes%\EZStrobe.Model\DefaultIcon" /ve /d "%program%,0" /f >nul || exit /b 1
reg add "%classes%\EZStrobe.Model\shell\open\command" /ve /d "\"%program%\" \"%%1\"" /f >nul || exit /b 1
reg add "%classes%\.ezs" /ve /d "EZStrobe.Model" /f >nul || exit /b 1
powershell -NoProfile -Command "$s = (New-Object -ComObject WScript.Shell).CreateShortcut($env:entry); $s.TargetPath = $env:program; $s.Save()"
echo EZStrobe now opens .ezs files. Run this again if the folder moves.

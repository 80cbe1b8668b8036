@echo off
rem Puts EZStrobe in this user's Start menu, and opens .ezs files with it. With --remove, undoes that.
"%~dp0ezstrobe.exe" register %*

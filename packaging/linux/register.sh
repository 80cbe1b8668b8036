#!/bin/sh
# Puts EZStrobe in this user's menu and opens .ezs files with it. With --remove, undoes that.
exec "$(dirname "$0")/ezstrobe" register "$@"

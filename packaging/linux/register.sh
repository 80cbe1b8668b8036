#!/bin/sh
# Puts EZStrobe in this user's menu and opens .ezs files with it. With --remove, undoes that.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
data=${XDG_DATA_HOME:-$HOME/.local/share}
entry=$data/applications/ezstrobe.desktop
icon=$data/icons/hicolor/scalable/apps/ezstrobe.svg
type=$data/mime/packages/ezstrobe.xml

case ${1:-} in
--remove)
    rm -f "$entry" "$icon" "$type"
    done="EZStrobe is no longer registered."
    ;;
"")
    mkdir -p "${entry%/*}" "${icon%/*}" "${type%/*}"
    # Not cp, which would pass on the permissions of a read-only folder.
    cat "$here/share/ezstrobe.svg" >"$icon"
    cat "$here/share/ezstrobe.xml" >"$type"
    # A desktop entry escapes a quoted argument once as an argument, and again as a string.
    program=$(printf '%s' "$here/ezstrobe" | sed 's/["`$\\]/\\&/g; s/\\/\\\\/g; s/%/%%/g')
    { grep -v '^Exec=' "$here/share/ezstrobe.desktop"; printf 'Exec="%s" %%F\n' "$program"; } >"$entry"
    done="EZStrobe is in your menu, and opens .ezs files. Run this again if the folder moves."
    ;;
*)
    echo "usage: $0 [--remove]" >&2
    exit 2
    ;;
esac
if command -v update-mime-database >/dev/null && [ -d "${type%/*}" ]; then update-mime-database "$data/mime"; fi
if command -v update-desktop-database >/dev/null && [ -d "${entry%/*}" ]; then update-desktop-database "${entry%/*}"; fi
echo "$done"

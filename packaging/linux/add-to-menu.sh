#!/bin/sh
# Adds the program in this folder to your applications menu. With --remove, takes it out again.
set -eu
here=$(dirname "$(readlink -f "$0")")
entry=${XDG_DATA_HOME:-$HOME/.local/share}/applications/transmission-workbench.desktop

case ${1-} in
"") ;;
--remove) rm -f "$entry"; echo "Removed $entry"; exit ;;
*) echo "usage: $0 [--remove]" >&2; exit 2 ;;
esac

# A menu entry reads these characters as its own.
program=$(printf %s "$here/workbench" | sed 's/["`$\\]/\\&/g; s/\\/\\\\/g; s/%/%%/g')
icon=$(printf %s "$here/_internal/workbench/_resources/icons/workbench.svg" | sed 's/\\/\\\\/g')
mkdir -p "$(dirname "$entry")"
{
    grep -v -e '^Exec=' -e '^Icon=' "$here/_internal/transmission-workbench.desktop"
    printf 'Exec="%s" %%F\nIcon=%s\n' "$program" "$icon"
} >"$entry"
echo "Wrote $entry"

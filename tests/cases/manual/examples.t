# Every source in the README, the docs and the man pages compiles. One with no target must do so for
# some family. The pictures that they name are ours, under other names.
$ cp "$SOURCE"/examples/*.png .; cp "$SOURCE/tests/cases/picture/blink.gif" logo.gif
$ cp flame.png logo.png; echo "P1 8 1 01100110" >walk.png
$ compiles() {
>     grep -q '^target' "$1" && { vfdc -Werror "$1" -o out.bin; return; }
>     for model in GU256X64C-D903M GTWQ043C3A00PA GU256X64D-3900; do
>         vfdc --model $model "$1" -o out.bin 2>errors && return
>     done
>     cat errors; return 1
> }
$ count=0
$ for page in "$SOURCE/README.md" "$SOURCE"/docs/*.md "$SOURCE"/man/*.[1357]; do
>     rm -f [0-9][0-9].*; ./blocks "$page"
>     for file in [0-9][0-9].vfd; do
>         [ -e "$file" ] || continue
>         compiles "$file" || echo "in ${page##*/}, example $file"
>         count=$((count + 1))
>     done
>     for file in [0-9][0-9].c; do
>         [ ! -e "$file" ] || [ "${page##*.}" != 3 ] || cc -std=c99 -Wall -Werror -fsyntax-only -I"$SOURCE/runtime/vm" "$file"
>     done
>     # Each option that a command line shows is one that its tool has.
>     find . -name '[0-9][0-9].sh' -exec cat {} + -o -name '[0-9][0-9].console' -exec cat {} + | tr '|;&' '\n' | sed 's/^[$ ]*//; s/ #.*//' |
>         sed -nE '/^vfd(c|ld|flash|run|dump) /p' | while read -r tool words; do
>             for option in $(echo " $words" | grep -oE ' --[a-z-]+' || true); do
>                 "$tool" --help | grep -E -- "$option( |,|$)" >/dev/null || echo "in ${page##*/}: $tool has no $option"
>             done
>         done
> done
$ [ $count -ge 20 ]

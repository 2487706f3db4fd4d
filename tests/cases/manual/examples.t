# Needs: harfbuzz fribidi gettextpo
# Every example in the README, the docs and the man pages works. The files that they name are ours,
# under other names.
$ ln -s "$SOURCE/examples" .; cp examples/*.png .; cp "$SOURCE/tests/cases/picture/blink.gif" logo.gif
$ cp flame.png logo.png; echo "P1 8 1 01100110" >walk.png; echo 1234 | tee table.bin >menu.bin

# A source compiles without a warning. One with no target must do so for some family, and one with
# an extern image is linked with the source before it.
$ compiles() {
>     grep -q '^extern image' "$1" && { vfdc -Werror "$1" example.vfd -o out.bin; return; }
>     grep -q '^target' "$1" && { vfdc -Werror "$1" -o out.bin; return; }
>     for model in GU256X64C-D903M GTWQ043C3A00PA GU256X64D-3900; do
>         vfdc --model $model "$1" -o out.bin 2>errors && return
>     done
>     cat errors; return 1
> }

# It sends nothing that a module would cancel. The emulator cannot run a vendor's Program Macro.
$ runs() { grep -q '^program .* = ' "$1" || vfdrun --strict out.bin -o out.png >/dev/null; }

# Output that a page shows is what its command prints for the last source and the last events.
$ prints() {
>     sh -c "$(cat "${1%.*}.command") example.vfd" >printed 2>&1
>     diff "$1" printed
> }

# Each option that a command line shows is one that its tool has.
$ has_options() {
>     tr '|;&' '\n' <"$1" | sed -nE 's/^[$ ]*(build\/)?//; s/ #.*//; /^vfd(c|ld|flash|run|dump) /p' |
>         while read -r tool words; do
>             "$tool" --help >help
>             for option in $(echo " $words" | grep -oE ' --[a-z-]+' || true); do
>                 grep -qE -- "$option( |,|$)" help || { echo "$tool has no $option"; exit 1; }
>             done
>         done
> }

# C in a library's page compiles against the runtime, and against the header of the source before it.
$ is_c() {
>     [ ! -e example.vfd ] || vfdc example.vfd -o out.bin --header panel.h
>     cc -std=c99 -Wall -Werror -fsyntax-only -I"$SOURCE/runtime/vm" "$1"
> }

# Go through each page's examples in order.
$ sources=0 outputs=0
$ for page in "$SOURCE/README.md" "$SOURCE"/docs/*.md "$SOURCE"/man/*.[1357]; do
>     rm -f [0-9][0-9].* example.*; ./blocks "$page"
>     for file in [0-9][0-9].*; do
>         case $file in
>         *.vfd) sources=$((sources + 1)); compiles "$file" && runs "$file" && cp "$file" example.vfd ;;
>         *.events) cp "$file" example.events ;;
>         *.output) outputs=$((outputs + 1)); prints "$file" ;;
>         *.sh | *.console) has_options "$file" ;;
>         *.c) [ "${page##*.}" != 3 ] || is_c "$file" ;;
>         esac || echo "in ${page##*/}, example $file"
>     done
> done

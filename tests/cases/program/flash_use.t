# A program stores each string of a declared font as one picture, unless the module lacks the room.
$ source_with() {
>     echo "target \"GU256X64D-3900\"; font ui = \"DejaVu Sans Mono\" (size: 24$1); extern var n = 37;"
>     echo "const names = [$(printf '"Programme %d", ' {10..58})\"Off\"];"
>     echo 'program p { text(names[n], font: ui, x: 0, y: 0); text(n, font: ui, x: 0, y: 32); } run(p);'
> }
$ pictures() { vfdc "$@" -o out.bin --map - | grep -c 'ui#'; }
$ source_with '' >roomy.vfd; pictures roomy.vfd
62
$ vfdrun --strict out.bin -o whole.png

# Two pictures leave 4 KB of the flash. That holds the letters, and the screen is the same.
$ filler() { { echo "P4 512 $((16 * $1))"; head -c "$1K" /dev/zero; } >"$1.pbm"; echo "image k$1 = \"$1.pbm\" (oversize: true);"; }
$ { source_with ''; filler 256; filler 28; } >full.vfd; pictures full.vfd
21
$ vfdrun --strict out.bin --expect whole.png

# An object cannot know what the others leave, so it takes the letters unless its font says otherwise.
$ vfdc -c roomy.vfd; pictures roomy.vfo
21
$ source_with ', whole_strings: true' >whole.vfd; vfdc -c whole.vfd; pictures whole.vfo
62
$ source_with ', whole_strings: false' >letters.vfd; pictures letters.vfd
21

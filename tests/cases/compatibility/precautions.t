# What the compiler and the linker add for real modules must not break a source that worked without it.
$ D=GU256X64C-D903M N=GU256X64D-3900 T=GTWQ043C3A00PA
$ said() { echo "$2" >in.vfd; vfdc --model "$1" "${@:3}" in.vfd 2>&1 | { grep -v '^ ' || :; }; }
$ at() { said "$1" "$3" && vfdrun in.bin --at "$2" "${@:4}"; }
$ zeros() { printf "%0$1d" 0; }

# A RAM macro holds 256 bytes. With 227 characters this one is full, and has no room for a cursor move.
$ full() { said $D "macro m (ram: true) { cursor(8, 0); dot(1, 1); text(\"$(zeros $1)\"); wait(1200ms); } run(m);" -Wno-short-wait; }
$ full 216
$ full 227
in.vfd:1:7: warning: 'm' has no room for the 11 bytes that make it work alike on every module [-Wunspecified]
in.vfd:1:7: note: they are left out; shorten it, or try it with vfdrun --reading all
$ full 228
in.vfd:1:7: error: 'm' has 268 bytes, and GU256X64C-D903M has room for a macro of 256 in RAM
in.vfd:1:7: note: a stored picture takes far less of a macro than an inline one
[1]

# Nor does a macro grow into a slot that another may need.
$ said $D "macro a (slot: 1) { cursor(8, 0); dot(1, 1); for i in 0..8172 { raw(\"a\"); } } macro b (slot: 2) { home(); }"
in.vfd:1:7: warning: 'a' has no room for the 6 bytes that make it work alike on every module [-Wunspecified]
in.vfd:1:7: note: they are left out; shorten it, or try it with vfdrun --reading all

# A blob may be read across an area of general FROM, with a warning.
$ zeros 5000 >long.dat; said $T 'blob b = "long.dat"; read_blob(b, 4000, 200);'
in.vfd:1:6: warning: a module may ignore a read of 'b': this 'read_memory' of 200 bytes at 0xFA0 runs past the end of a 4 KB area of general FROM
in.vfd:1:6: note: split it at 0x1000

# An exact source inherits what its power-on macro leaves, also by way of an object.
$ S='macro setup (autostart: true) { font_size(16); wait(1s); }'
$ at $N 1s 'font_size(16); text("Hi");' -o large.png
$ at $N 1s "target \"$N\" (exact: true); $S text(\"Hi\");" --expect large.png
$ vfdc -c in.vfd && vfdld in.vfo -o apart.bin && cmp in.bin apart.bin

# Any other source is told if the macro plainly set the mode for it.
$ said $N "$S text(\"Hi\");"
in.vfd:1:7: warning: 'setup' sets 'font_size' without using it, and the live stream puts that mode back
in.vfd:1:7: note: a module may end a macro before it gets there: set the mode where it is used
$ said $N "$S program p { text(\"Hi\"); } run(p);"
in.vfd:1:7: warning: 'setup' sets 'font_size' without using it, and the program puts that mode back
in.vfd:1:7: note: a module may end a macro before it gets there: set the mode where it is used
$ said $N "${S/true/false} program p { run(setup); wait(1s); text(\"Hi\"); } run(p);"
in.vfd:1:73: warning: 'setup' sets 'font_size' without using it, and the program puts that mode back [-Wunspecified]
in.vfd:1:73: note: a module may end a macro before it gets there: set the mode in the program
$ said $N "$S font_size(16); text(\"Hi\");"
$ said $N "${S/wait/text(\"Boot\"); wait} text(\"Hi\");"

# A macro_end that comes later in a program stops the undoing, so the colour must be sent again.
$ S='macro m { color(#00ff00); text("w"); wait(1s); }'
$ P='run(m); wait(500ms); text("Hello", color: #ff0000); text("!", color: #ff0000); wait(1s); macro_end(false, 0, false);'
$ at $T 1s 'text("Hello!", color: #ff0000);' -o red.png
$ at $T 1s "$S program p { color(#ff0000); $P } run(p);" --expect red.png

# A power-on macro that is also run by number keeps the modes that it leaves for its next pass.
$ S='macro m (autostart: true, slot: 1) { text("Big", x: 0, y: 0); font_size(8); text("small"); font_size(16); wait(500ms); }'
$ at $N 200ms "$S font_size(16); run_macro(1);" -o first.png
$ vfdrun in.bin --at 700ms --expect first.png
$ echo "$S" >m.vfd; said $N 'extern macro m; font_size(16); run(m);' m.vfd -o in.bin
m.vfd:1:7: warning: other code runs 'm', which goes back to the power-on modes after each pass
m.vfd:1:7: note: start it by setting the modes and the window that it relies on
$ echo "${S/text/font_size(16); text}" >m.vfd; said $N 'extern macro m; run(m);' m.vfd -o in.bin

# Both factors of a magnify that depends on a branch, or on a variable, are put back after a macro.
$ S='extern var n = 2; macro m { magnify(4, 4); text("w"); wait(1s); }'
$ at $N 1s 'magnify(3, 2); text("Hi");' -o tall.png
$ for set in 'if (n) magnify(3, 2);' 'magnify(3, 2); if (!n) magnify(1, 3);' 'magnify(n + 1, n);'; do
>     at $N 1s "$S program p { $set run(m); wait(500ms); text(\"Hi\"); } run(p);" --expect tall.png
> done

# Only the live stream loads the RAM again after initialize().
$ S='macro m (ram: true) { text("kept"); wait(1s); }'
$ said $N "$S program p { initialize(); run(m); } run(p);"
in.vfd:1:75: warning: this is kept in RAM, which the program's 'initialize' may have emptied [-Wunspecified]
in.vfd:1:75: note: store it in flash, or move initialize() to the live stream; see vfdrun --reading initialize-clears-ram
$ at $N 500ms "$S program p { run(m); } initialize(); run(p);" --reading initialize-clears-ram --text
kept

# Run-time arguments meet the same refusals as constants.
$ for call in 'copy_memory(2, 0x30, 0, 0x31, n)' 'copy_memory(1, 0x30, 0, 0x31, n)' \
>     'store_memory(0x1E, n, x"00 00")' 'store_memory(0x1D, n, x"00 00")'; do
>     at $T 1s "extern var n = 0xFFF; program p { $call; } run(p);" --text 2>&1 | sed -n 's/.*error: //p' || :
> done
'copy_memory' must keep within one 4096-byte area of general FROM
'store_memory' must keep out of the built-in fonts
$ said $T 'extern var n = 8; program p { stored_image(2, n, 960, 8, 8, rgb16); } run(p);'
in.vfd:1:31: warning: a copy from the display memory needs 'rgb24' [-Wunspecified]

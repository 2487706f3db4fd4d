# What the compiler adds, or says, for a module that reads a specification another way.
$ D=GU128X32D-D903S
$ listed() { echo "$2" >in.vfd && vfdc --model "$1" "${@:3}" in.vfd && vfddump in.bin | grep -o '[a-z_]*(.*\|".*' | cut -c -60; }
$ warned() { echo "$2" >in.vfd && vfdc --model "$1" -Wall in.vfd 2>&1 | sed -n 's/.*\(\[-W.*\]\|--reading .*\)/\1/p'; }

# A picture for the hidden area is drawn with the cursor there (GU-D 4.5.1).
$ echo 'image a = "mark.pbm"; draw(a, WIDTH, 0); scroll(WIDTH);' >in.vfd && vfdc --model $D in.vfd
$ vfdrun in.bin -o usual.png && ! vfdrun --model $D /dev/null --expect usual.png 2>/dev/null
$ vfdrun in.bin --reading area-follows-cursor --expect usual.png
$ listed $D 'dot(WIDTH, 0); dot(WIDTH + 1, 1);' -O0
cursor(x: 128, y: 0)
bit_image_at(x: 128, y: 0, width: 1, height: 1, 1 byte)
bit_image_at(x: 129, y: 1, width: 1, height: 1, 1 byte)
cursor(x: 0, y: 0)

# The cursor is put back only if it is used again. One that is not known draws a warning.
$ listed $D 'dot(1, 1); text("a", x: 8, y: 0);'
bit_image_at(x: 1, y: 1, width: 1, height: 1, 1 byte)
cursor(x: 8, y: 0)
"a"
$ listed $D 'cursor(8, 0); dot(1, 1); text("a");' -O0
cursor(x: 8, y: 0)
bit_image_at(x: 1, y: 1, width: 1, height: 1, 1 byte)
cursor(x: 8, y: 0)
"a"
$ listed $D 'text("a"); dot(1, 1); dot(2, 2); text("b");' -Wno-uncertain-cursor
"a"
bit_image_at(x: 1, y: 1, width: 1, height: 1, 1 byte)
bit_image_at(x: 2, y: 2, width: 1, height: 1, 1 byte)
"b"

# The cursor is known after a restart, which writing the flash brings, and is then followed through text.
$ listed $D 'image m = "mark.pbm"; draw(m, 1, 2); text("ab"); dot(1, 1); newline(); text("c"); dot(2, 2); text("d");' | grep -v 'image\|store'
setup_begin()
setup_end()
home()
"ab"
cursor(x: 14, y: 0)
carriage_return()
line_feed()
"c"
cursor(x: 7, y: 8)
"d"
$ warned $D 'macro m (autostart: true) { clear(); text("a"); dot(1, 1); text("b"); }'
$ warned GU256X64C-D903M 'macro m (autostart: true) { dot(1, 1); text("A", x: 80, y: 16); define_window(1, 0, 56, 256, 8); select_window(1); }'
# Another object may leave it anywhere, and proportional characters have widths that we do not know.
$ echo 'image m = "mark.pbm"; draw(m, 1, 2); text("a");' >in.vfd; vfdc --model $D -c in.vfd 2>&1 | grep -v '^ '
in.vfd:1:23: warning: on some modules this drawing moves the cursor, which a later statement goes on from [-Wuncertain-cursor]
in.vfd:1:23: note: give the next text or picture an x and a y, or put cursor(x, y) before it; see vfdrun --reading dot-commands-move-cursor
$ warned $D 'initialize(); font_width(2); text("a"); dot(1, 1); text("b");'
[-Wuncertain-cursor]
--reading dot-commands-move-cursor

# No window is borrowed for it: another object may own that, and a macro may have no room.
$ N=GU256X64D-3900
$ echo 'define_window(4,128,0,128,64); select_window(0);' >a.vfd
$ echo 'text("a"); box(60,0,10,10); text("b");' >b.vfd
$ echo 'select_window(4); text("in4");' >c.vfd
$ for n in a b c; do vfdc --model $N -Wno-uncertain-cursor -c $n.vfd -o $n.o; done
$ vfdld a.o b.o c.o -o abc.bin && vfddump abc.bin | grep -c 'define_window\|cancel_window'
1
$ warned $N "macro m (ram: true) { text(\"$(printf %0130d 0)\"); box(60,0,10,10); text(\"$(printf %090d 0)\"); wait(1s); } run(m);" && vfdc --model $N -Wno-uncertain-cursor in.vfd
[-Wuncertain-cursor]
--reading dot-commands-move-cursor

# What a module only ignores is a warning. A graph may come from another object or from firmware.
$ echo 'plot_data(0,#ff0000,x"0001 0002");' >in.vfd && vfdc --model LC070LA1RB -Werror in.vfd
$ warned $N 'define_window(1,0,0,64,16); select_window(1); cursor(100,0);' && vfdc --model $N -Wno-unspecified in.vfd
[-Wunspecified]
$ T=GTWV070C3A00PA
$ warned $T 'stored_image(2,WIDTH,MEMORY_WIDTH,100,HEIGHT,rgb16);' && vfdc --model $T -Wno-unspecified in.vfd
[-Wunspecified]

# An old macro may have left the cursor in the hidden area, where `home` would keep it.
$ for start in '' 'clear();' 'select_window(0);'; do
>     echo "$start cursor(0, 0); text(\"Hello\");" >in.vfd
>     { printf '\x1F\x24\x80\0\0\0'; vfdc --model $D in.vfd --format stream -o -; } | vfdrun --model $D --text -
> done
Hello
Hello
Hello

# Whole half seconds are a wait command.
$ listed $D 'wait(1200ms);'
long_wait(1s)
scroll_bytes(shift: 0, count: 1, time: 196ms)

# Where no bytes suit both readings, a warning names the other one.
$ warned $D 'scroll(8); text("a");'
[-Wpartial-scroll]
--reading scroll-moves-memory
$ warned $D 'text("a"); scroll(8, count: MEMORY_WIDTH / 8); text("b"); scroll(8);'
$ warned $D 'macro m (autostart: true) { text("a"); scroll(1); }'
[-Wpartial-scroll]
--reading scroll-moves-memory
$ warned $D 'macro m (autostart: true) { scroll(8); wait(1s); scroll(-8); } text("a");'
[-Wpartial-scroll]
--reading scroll-moves-memory
$ warned $D 'wait(1s); wait(140ms);'
[-Wshort-wait]
--reading empty-scroll-is-instant
$ warned $D 'bit_image_at(WIDTH, 0, 1, 8, 255);'
[-Wuncertain-cursor]
--reading area-follows-cursor
$ warned $D 'text("a"); dot(1, 1); text("b");'
[-Wuncertain-cursor]
--reading dot-commands-move-cursor
$ warned $D 'reverse(true); clear();'
[-Wunspecified]
--reading clear-obeys-reverse
$ warned GU256X64D-3900 'mix(xor); dot(1, 1);'
$ warned GU256X64D-3900 'mix(xor); set_dot(true, 1, 1);'
[-Wunspecified]
--reading shapes-obey-modes
$ warned $D 'copy_area(1, 0, source_x: 0, source_y: 0, width: 8, height: 8);'
[-Wunspecified]
--reading copy-runs-forwards
$ warned $D 'characters_at(0, 1, 0x11, 0x41);'
[-Wunspecified]
--reading reverse-codes-are-local
$ warned $D 'characters_at(3, 3, 0x11, 0x41); clear();' | grep clear
--reading clear-obeys-reverse
$ warned $D 'characters_at(3, 3, 0x11, 0x41, 0x10); cursor(0, 0); clear();'
$ warned $D 'dot(WIDTH, 0); initialize(); scroll(WIDTH);'
[-Wunspecified]
--reading initialize-keeps-hidden
$ warned $D 'for n in 0..2 { define_window(1, 0, 0, 64, 8); select_window(1); text("a"); vertical_scroll_mode(); }'
[-Wunspecified]
--reading window-keeps-mode
$ warned GU140X16J-7003D 'text("12345678901234567890"); line_feed();'
[-Wunspecified]
--reading full-line-wraps
$ warned GU140X16J-7003D 'text("12345678901234567890"); newline(); text("a");'
$ L=LC070LA1RB graphic='graphic(10, 10, 1, 4, x"C0");'
$ warned $L "fill(0, 0, 20, 20, #ff0000); $graphic"
[-Wopaque-graphic]
--reading graphic-is-opaque
$ warned $L "fill(0, 0, 10, 20, #ff0000); $graphic fill(0, 0, 20, 20, #ff0000); clear(); $graphic"

# Text in a declared font paints its own background, so only that colour counts. Black is safe
# unless it hides a background picture. The warning comes just where the reading changes a pixel.
$ judged() {
>     warned $L "include \"labels.vfd\"; font f = \"$SOURCE/tests/cases/text/tiny.bdf\";
>         extern var n = 0; extern var s = \"A\" (size: 4); $1" | first 1
>     vfdrun in.bin -o usual.png; vfdrun in.bin --reading graphic-is-opaque --expect usual.png 2>/dev/null || echo differs
> }
$ red='fill(0, 0, 99, 40, #ff0000);' at='x: 10, y: 10, font: f'
$ judged "$red text(\"A\", $at); label(0, 0, 50, 20, \"A\", typeface: f);"
$ judged "program p { $red text(s, $at); text([\"A\", \"AA\"][n], $at); label(n, n, 50, 20, s, typeface: f); } run(p);"
$ judged "text(\"A\", $at, background: #0000ff);"
[-Wopaque-graphic]
differs
$ judged "program p { text(s, $at); text(s, $at, background: #0000ff); } run(p);"
[-Wopaque-graphic]
differs
$ judged "program p { fill(n, 0, 5, 5, false); fill(n, 0, 20, 20, #ff0000); $graphic } run(p);"
[-Wopaque-graphic]
differs
$ { printf 'P5 800 480 255 '; head -c 384000 /dev/zero | tr '\0' z; } >grey.pgm
$ judged 'image grey = "grey.pgm"; draw(grey, 0, 0); label(0, 0, 50, 20, "A", typeface: f);'
[-Wopaque-graphic]
differs

# One name stands for all the readings.
$ echo 'cursor(8, 0); bit_image_at(64, 0, 1, 8, 255); text("a");' | vfdc --model $D -Wno-uncertain-cursor - -o in.bin
$ vfdrun in.bin --reading dot-commands-move-cursor -o moved.png && vfdrun in.bin --reading all --expect moved.png
$ vfdrun in.bin --expect moved.png 2>/dev/null
[1]

# A setting after the text that it affects, from a pipe. An error under the wrong guess is not shown.
$ N=GU256X64D-3900 D=GU256X64C-D903M
$ echo 'text("Hello world", y: 0, align: right); setting font_size = 16;' | vfdc --model $N - -o a.bin -Werror
$ vfddump a.bin --format vfd | grep cursor
cursor(x: 168, y: 0);
$ echo 'assert(text_width("A") == 8, "narrow"); setting font_size = 16;' | vfdc --model $N - -o a.bin
$ echo 'if (text_width("A") == 6) { setting font_size = 16; }' | vfdc --model $N - -o a.bin
vfdc: error: a setting depends on the size of a text, which depends on the settings
[1]
# Another object does not know of it.
$ echo 'setting font_size = 16; setting brightness_level = 2;' >a.vfd; echo 'text("A");' >b.vfd
$ vfdc --model $N a.vfd b.vfd -o a.bin
a.vfd:1:9: warning: input 2 was compiled without the setting 'font_size', so it takes that mode to be the factory's
    1 | setting font_size = 16; setting brightness_level = 2;
      |         ^~~~~~~~~
a.vfd:1:9: note: put the settings in a file that every source includes
$ echo 'include "a.vfd"; text("A");' >b.vfd; vfdc --model $N a.vfd b.vfd -o a.bin
# The power-on macro may be in another object than the live stream or the program.
$ echo 'macro m (autostart: true, interval: 100ms) { text("WAIT", color: #000000, background: #ffffff); }' >m.vfd
$ echo 'text("Ready");' >live.vfd; echo 'program p { text("Ready"); } run(p);' >program.vfd
$ vfdc --model $N live.vfd -o plain.bin && vfdrun plain.bin -o plain.png
$ for source in live program; do
>     vfdc --model $N m.vfd $source.vfd -o a.bin && vfdrun --strict --reading macro-ends-anywhere a.bin --expect plain.png
> done
$ echo 'extern macro m; program p { run(m); wait(50ms); text("Ready"); } run(p);' >program.vfd
$ sed -i 's/autostart: true, //' m.vfd
$ vfdc --model $N m.vfd program.vfd -o a.bin && vfdrun --strict --reading macro-eats-byte a.bin --expect plain.png
# A number must name a macro as what it is.
$ refused() { echo "$2" >in.vfd; vfdc --model "$1" in.vfd 2>&1 | grep -v '^ '; }
$ refused $D 'setting autostart = 0x81; macro m (slot: 1) { text("hello"); }'
in.vfd:1:9: error: autostart 0x81 would run 'm' as a Program Macro, which it is not
in.vfd:1:33: note: its number is 0x01; 'autostart: true' needs none
[1]
$ refused $D 'setting autostart = 0x8F; macro m (slot: 3) { text("hello"); }'
in.vfd:1:9: error: autostart 0x8F would run 'm' as a Program Macro, which it is not
in.vfd:1:33: note: its number is 0x03; 'autostart: true' needs none
[1]
$ refused $D 'setting autostart = 1; program v = "mark.pbm" (slot: 1);'
in.vfd:1:9: error: autostart 0x01 would run 'v' as commands, but it is a Program Macro
in.vfd:1:32: note: its number is 0x81; 'autostart: true' needs none
[1]
$ refused $D 'setting autostart = 2; macro m (slot: 1) { for i in 0..9000 { raw("a"); } }'
in.vfd:1:9: error: autostart 0x02 would run 'm' from its middle
in.vfd:1:30: note: its number is 0x01; 'autostart: true' needs none
[1]
$ refused $D 'macro m (slot: 1) { text("hello"); } run_macro(0x81);'
in.vfd:1:7: error: run_macro 0x81 would run 'm' as a Program Macro, which it is not
in.vfd:1:7: note: its number is 0x01; 'run' needs none
[1]
$ shown $D 'setting autostart = 1; macro m (slot: 1) { text("hello"); wait(1s); }'
hello
# What is in RAM outlasts initialize().
$ shown $N 'image i = "mark.pbm" (store: ram); macro m (ram: true) { text("kept"); wait(1s); } initialize(); draw(i, 90, 0); run(m);' --reading initialize-clears-ram
kept
# A macro that `run` starts gains nothing at its end, so its passes look alike here.
$ at() { echo "$3" | vfdc --model $1 - -o a.bin && vfdrun a.bin --at $2 "${@:4}"; }
$ S='font_size(16); macro m { text("Big",x:0,y:0); font_size(8); text("small"); font_size(16); wait(500ms); } run(m);'
$ at $N 200ms "$S" -o plain.png; at $N 700ms "$S" --expect plain.png
# A program keeps the mode that the live stream has set.
$ at $N 3s 'font_size(16); text("Hello");' -o plain.png
$ at $N 3s 'font_size(16); macro m { font_size(16); text("wait",x:0,y:0); wait(1s); } program p { run(m); wait(500ms); text("Hello"); } run(p);' --expect plain.png
# With an end code nothing is put back, so the program sends its colour again.
$ S='macro_end(true,0x41,false); macro m { color(#00ff00); text("w"); wait(1s); } program p { color(#ff0000); run(m); wait(500ms); text("A"); text("Hello", color:#ff0000); } run(p);'
$ at GTWV070C3A00PA 3s "${S/color(#ff0000);/}" -o plain.png; at GTWV070C3A00PA 3s "$S" --expect plain.png

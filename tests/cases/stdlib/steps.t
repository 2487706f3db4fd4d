# marquee_step and blink_step run beside input, and do not block it.
$ . ./scenes.sh
$ write() {
>     echo "include \"widgets.vfd\"; extern var message = \"$1\" (size: 32); program p {
>         if (has(\"write_screen_mode\")) write_screen_mode(all);
>         if (has(\"use_background\")) font_size(8);
>         var state = 0; loop { state = $2; wait(1ms); } } run(p);" >in.vfd
> }
$ frames() { local model=$1; shift; for at; do vfdrun --model $model in.vfd --strict --text --at ${at}ms | xargs; done; }

# It rests at the start, moves a character at a time, and comes round again.
$ write ABCDEF 'marquee_step(state, 0, 0, text_width("ABCD"), message)'
$ frames $MONO 900 1150 1400 1900 2400 2900 3150 3900
ABCD
BCDE
CDEF
EF
A
ABC
ABCD
ABCD
$ for model in $NORITAKE LC070LA1RB; do frames $model 1400; done | uniq
CDEF

# A message that fits stands still, and is sent once.
$ write ABC 'marquee_step(state, 0, 0, text_width("ABCD"), message)'
$ printf '1s expect text "ABC"\n1s expect bytes 80\n5s expect no bytes\n' >events
$ vfdrun --model $MONO in.vfd --events events

# By dots, it shows a part of the same text at each end.
$ write ABCDEFGH 'marquee_step(state, 0, 0, 20, message, pace: 200ms, dots: 3)'
$ echo 'text("ABCDEFGH"); copy_area(0, 0, source_x: 9, source_y: 0, width: 20, height: 8); fill(20, 0, 100, 8, false);' >moved.vfd
$ vfdrun --model $MONO moved.vfd -o moved.png
$ vfdrun --model $MONO in.vfd --strict --reading area-follows-cursor --at 1550ms --expect moved.png
$ refused $COLOR 'program p { marquee_step(0, 0, 0, 100, "Hello", dots: 1); }'
assertion failed: this model's marquee cannot move by dots
[1]
$ refused GU256X128C-D903M 'program p { marquee_step(0, 0, 0, WIDTH, "Hello", dots: 1); }'
assertion failed: this is too wide to move by dots
[1]

# A blinking field is sent only when it changes.
$ write 12:30 'blink_step(state, 0, 0, 64, 8, message)'
$ frames $MONO 400 600 1100
12:30

12:30
$ printf '100ms expect bytes 80\n490ms expect no bytes\n' >events; vfdrun --model $MONO in.vfd --events events

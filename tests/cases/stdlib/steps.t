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

# A new message shows at once, and for a whole half of the period.
$ write 1 'blink_step(elapsed() / 10ms == 70 ? 0 : state, 0, 0, 64, 8, message)'
$ frames $MONO 650 750 1150 1250 1750

1
1

1

# A low message erases a higher one from a strip that has a height.
$ strip() {
>     echo "include \"widgets.vfd\"; rom_font(characters: \"山田\"); extern var name = \"$1\" (size: 16);
>         program p { marquee_step(0, 0, 0, 64, name, height: 16); name = \"Al\";
>                     marquee_step(0, 0, 0, 64, name, height: 16); } run(p);" >in.vfd
>     vfdrun --model GU256X64C-D903M in.vfd --strict "${@:2}"
> }
$ strip Al -o low.png; strip 山田 --expect low.png

# A marquee is for texts that do not fit, so those get no warning.
$ printf 'msgid "Tea"\nmsgstr "Ein Tee mit Milch und sehr viel Zucker"\n' >de.po
$ echo 'include "widgets.vfd"; translation de = "de.po"; extern var language = 0; program p {
>     use_translation(language); marquee_step(0, 0, 0, 28, tr("Tea"));
>     marquee_step(0, 0, 8, 28, language ? "A long way" : "Pot"); } run(p);' >in.vfd
$ vfdrun --model $MONO in.vfd --strict --text
Tea
Pot

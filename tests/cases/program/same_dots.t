# A statement gives the same screen whether its arguments are constants or run-time values.
$ cat >scene.vfd <<'END'
> image mark = "mark.pbm" (width: 11, height: 13);
> def scene(o) {
>     fill(o + 3, 2, 30, 9); fill(o - 4, o - 2, 6, 5); fill(WIDTH - 5 + o, HEIGHT - 3, 40, 40);
>     fill(5, o + 4, 7, 3, false); dot(o + 40, 3); dot(o - 1, 0); dot(20, 5, o);
>     box(o + 44, 1, 12, 13); box(60, o + 3, 1, 1); box(o + 62, 3, 0, 5); box(o - 3, 12, 9, 9, #ffe0e0);
>     line(o + 66, 1, 90, 14); line(66, o + 14, 70, 1); line(o + 95, 2, 75, 6); line(o + 97, 3, 97, 12);
>     line(o + 36, 15, 10, 15, rgb(o + 200, 255, 90));
>     if (!HAS_COLOR) { invert(o + 25, 5, 26, 9); line(o - 9, 20, 30, -3); }
>     cursor(o + 100, 0); draw(mark, o + 113, 3); text(o + 7); draw(mark, 126, o);
>     text(format(o - 25, 6, zeros: true, decimals: 1), x: o + 2, y: HEIGHT - CHARACTER_HEIGHT);
>     text(["a", "é", "b"][o + 2], x: 50, y: HEIGHT - CHARACTER_HEIGHT + o, color: rgb(o, o, 40), background: #ffffff);
>     if (has("characters_at")) text("<", o + 12, ["", "z"][o], ">", x: 64, y: o + 5);
>     brightness(o + 50);
> }
> if (RUN_TIME) { program p { var o = 0; scene(o); } run(p); } else { scene(0); }
> END
$ for model in GU256X64C-D903M GU256X64D-3900{,B} GU140X16J-7003D GTWQ043C3A00PA LC070LA1RB; do
>     [ $model != LC070LA1RB ] || sed -i 's/é/c/' scene.vfd
>     vfdc -Wno-uncertain-cursor --model $model -D RUN_TIME=0 scene.vfd -o known.bin && vfdrun --strict known.bin -o known.png &&
>     vfdc -Wno-uncertain-cursor --model $model -D RUN_TIME=1 scene.vfd -o late.bin && vfdrun --strict late.bin --expect known.png &&
>     echo "$model agrees"
> done
GU256X64C-D903M agrees
GU256X64D-3900 agrees
GU256X64D-3900B agrees
GU140X16J-7003D agrees
GTWQ043C3A00PA agrees
LC070LA1RB agrees

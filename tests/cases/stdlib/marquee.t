$ . ./scenes.sh
$ golden marquee --at 3s; agrees marquee

# Part of the way through, a program has got as far as the constants have.
$ for model in $NORITAKE LC070LA1RB; do
>     photograph $model marquee --at 3s -o constant.png --text | grep -c '8 to H'
>     stage $model marquee 'extern var value = 72; program p { prepare(); show(value); } run(p);'
>     vfdrun --strict stage.bin --at 3s --expect constant.png
> done
1
1
1
1
1
1
$ refused $MONO 'marquee(0, 3, 100, "Hello");'
assertion failed: on this model a marquee's y is a multiple of ROW_HEIGHT
[1]

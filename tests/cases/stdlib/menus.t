$ . ./scenes.sh
$ golden menu; agrees menu; steady menu
$ cat >pick.vfd <<'END'
> include "widgets.vfd";
> program pick {
>     emit(1, menu(0, 0, 200, HAS_COLOR ? 120 : 48, ["a", "b", "c", "d", "e"], rows: 3));
> }
> run(pick);
> END
$ play() {
>     vfdc --model $1 -Wall -Werror pick.vfd && shift || return
>     second=0
>     for event; do second=$((second + 2)); echo "${second}s $event"; echo "$second.2s release"; done >events
>     vfdrun --strict pick.bin --events events --text | tr -d ' ' | grep . | paste -sd ' '
> }

# Switch 1 goes up, round the end; 2 goes down, 3 picks, and any other does nothing.
$ play $MONO 'press 2' 'press 7' 'press 3'
emit11 a b c
$ play $MONO 'press 1' 'press 3'
emit14 d e

# A tap picks a row. The lower half of the bar turns the page, and an empty row picks nothing.
$ for model in $COLOR LC070LA1RB; do
>     play $model 'touch 50 100'
>     play $model 'touch 180 100' 'touch 180 100' 'touch 50 100' 'touch 50 60'
>     play $model 'touch 180 100' 'touch 180 20' 'touch 50 60'
> done
emit12 a b c
emit14 d e
emit11 a b c
emit12 a b c
emit14 d e
emit11 a b c
$ refused GU140X16J-7003D 'program p { menu(0, 0, 100, 16, ["a", "b"]); }'
assertion failed: GU140X16J-7003D cannot sense touch; draw_button and draw_menu work without it
[1]

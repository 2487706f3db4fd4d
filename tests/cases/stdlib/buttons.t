$ . ./scenes.sh
$ golden button; agrees button; steady button

# The second button is lit while it is held, and reported when it is let go.
$ cat >keys.vfd <<'END'
> include "widgets.vfd";
> program keys {
>     for i in 0..2 { button(i + 1, 100 * i, 0, 90, 48, ["No", "Yes"][i]); }
>     loop {
>         const key = wait_for_press();
>         draw_button(100 * (key - 1), 0, 90, 48, ["No", "Yes"][key - 1], down: true);
>         wait_for_release();
>         draw_button(100 * (key - 1), 0, 90, 48, ["No", "Yes"][key - 1]);
>         emit(key);
>     }
> }
> run(keys);
> END
$ echo 'include "widgets.vfd"; draw_button(0, 0, 90, 48, "No"); draw_button(100, 0, 90, 48, "Yes", true);' >held.vfd
$ hold() {
>     printf '%s\n' "$2" '3s release' >events
>     vfdc --model $1 keys.vfd && vfdc --model $1 held.vfd && vfdrun held.bin -o held.png &&
>         vfdrun --strict keys.bin --events events --at 2900ms --expect held.png &&
>         vfdrun --strict keys.bin --events events -o after.png
> }
$ hold $MONO '2s press 2'
emit 2 0
$ for model in $COLOR LC070LA1RB; do hold $model '1s touch 95 20
> 1100ms release
> 2s touch 150 20'; done
emit 2 0
emit 2 0
$ refused GU256X64D-3900 'button(1, 0, 0, 60, 24, "OK");'
assertion failed: GU256X64D-3900 cannot sense touch; draw_button and draw_menu work without it
[1]

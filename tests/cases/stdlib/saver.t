$ . ./scenes.sh
$ golden screen_saver; agrees screen_saver

# It moves the text at each interval, and a touch ends it.
$ source='include "saver.vfd"; text("Work");
>     program p { screen_saver_until_touched("Zzz", 1s); text("Awake", x: 0, y: 0); } run(p);'
$ for at in 500ms 1500ms; do shown $MONO "$source" --at $at; done
Zzz




                         Zzz
$ printf '2s press 5\n2200ms release\n' >events; shown $MONO "$source" --events events
Awake
$ printf '2s touch 9 9\n2200ms release\n' >events
$ for model in $COLOR LC070LA1RB; do shown $model "$source" --events events; done
Awake
Awake
$ refused GU256X64D-3900 'program p { screen_saver_until_touched("Zzz"); }'
assertion failed: GU256X64D-3900 cannot sense touch; call screen_saver_step in a loop instead
[1]

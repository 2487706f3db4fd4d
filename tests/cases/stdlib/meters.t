$ . ./scenes.sh
$ for scene in progress_bar gauge; do golden $scene; agrees $scene; steady $scene; done

# Percentages beyond the ends count as the ends.
$ echo 'include "meters.vfd"; for i in 0..3 { progress_bar(15 * i, 0, 14, 5, [-5, 50, 200][i]); }' >in.vfd
$ vfdc --model $MONO in.vfd && dots in.bin 44 5
##############.##############.##############
#............#.#............#.#............#
#............#.#.#####......#.#.##########.#
#............#.#............#.#............#
##############.##############.##############

# A gauge that is told its previous value ends as a whole one would, going up and down.
$ echo 'include "meters.vfd"; gauge(0, 0, 100, 40);' >whole.vfd
$ echo 'include "meters.vfd"; gauge(0, 0, 100, 10); gauge(0, 0, 100, 120, previous: 10);
>     gauge(0, 0, 100, 35, previous: 120); gauge(0, 0, 100, 40, previous: 35);' >steps.vfd
$ vfdc --model $MONO whole.vfd && vfdrun whole.bin -o whole.png
$ vfdc --model $MONO steps.vfd && vfdrun --strict steps.bin --expect whole.png
$ refused $MONO 'gauge(0, 0, 10, 50);'
assertion failed: a gauge is at least 16 dots wide
[1]

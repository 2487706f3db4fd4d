$ cat >events <<'END'
> 100ms press 1
> 300ms release 1
> 500ms press 3
> 700ms release 3
> END
$ vfdc -Wall -Werror "$SOURCE/examples/menu.vfd" && vfdrun --strict --events events --text menu.bin
emit 1 2
Settings

 Brightness   8

>Fan         mid

 Timer       15
$ cat >events <<'END'
> 1s touch 400 200
> 1100ms release
> 2s set temperature 223
> END
$ vfdc -Wall -Werror "$SOURCE/examples/thermostat.vfd" && vfdrun --strict --events events --text thermostat.bin
emit 2 1
emit 1 215
emit 2 0

 Room          22.3 °C
 Wanted        21.5 °C


    -     Resting     +
$ vfdc -Wall -Werror "$SOURCE/examples/player.vfd" && vfdrun --strict --baud 38400 --events "$SOURCE/examples/player.events" player.bin
emit 2 0
emit 1 1
# The title glides, while the rest stands still.
$ grep -v expect "$SOURCE/examples/player.events" >events
$ for at in 900ms 2400ms; do vfdrun --events events --at $at --text player.bin | first 1; done
春の海　箏と尺八のための二重奏曲
　箏と尺八のための二重奏曲（宮城

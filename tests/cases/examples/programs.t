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

# Lines and modules that misbehave, on the shim. Its adapter has a FIFO, and its clock is virtual.
$ . "$SOURCE/tests/flasher/shim/machine.sh"
$ flash() { shimmed --port /dev/ttyUSB0 "$@"; }
$ took() { echo "$(($(counted ttyUSB0 open_us) / 1000000)) s"; }
$ { printf 'P5 256 64 255 '; pattern 16384; } >a.pgm
$ echo 'image a = "a.pgm"; image b = "a.pgm" (invert: true); macro hi (autostart: true) { text("Hi"); }' >data.vfd
# A module that reads nothing after a write ends with the exact image, up to the time-out.
$ for model in GU256X64C-D903M GU256X64D-3900 GT480X272A-C903PA; do
>     rm -f expected.state; vfdc --model $model data.vfd; vfdflash --port sim:expected.state data.bin
>     for time in 100000 4500000; do
>         plug ttyUSB0 $model deaf write_us=$time; flash data.bin; cmp ttyUSB0.state expected.state
>     done
> done
vfdflash: warning: write FROM 0x000000: the query after it was lost; writing it again, with a pause of 128 ms more
vfdflash: warning: write FROM 0x000000: the query after it was lost; writing it again, with a pause of 5000 ms more
vfdflash: warning: write FROM 0x000000: the query after it was lost; writing it again, with a pause of 128 ms more
vfdflash: warning: write FROM 0x000000: the query after it was lost; writing it again, with a pause of 5000 ms more
$ vfdc --model GU256X64C-D903M data.vfd
$ plug ttyUSB0 GU256X64C-D903M deaf write_us=8000000; flash data.bin
vfdflash: error: write FROM 0x000000: the module does not answer
vfdflash: note: it answered earlier, so it may need a longer --timeout; or check the supply and the cable
[3]
$ plug ttyUSB0 GU256X64C-D903M deaf write_us=8000000; flash --timeout 9 data.bin
vfdflash: warning: write FROM 0x000000: the query after it was lost; writing it again, with a pause of 9000 ms more
# CTS sticks while a query is in the adapter's FIFO, or in the middle of a write. One time-out passes.
$ for bytes in 11 2000; do
>     plug ttyUSB0 GU256X64C-D903M busy=cts stuck=$bytes; flash --flow cts --timeout 3 data.bin 2>/dev/null || echo "status $?"; took
> done
status 3
3 s
status 3
3 s
$ printf 'x%039d' 0 >text; plug ttyUSB0 GU140X16J-7003D busy=cts stuck=1
$ flash --flow cts --timeout 3 --model GU140X16J-7003D text
vfdflash: error: send the live stream: '/dev/ttyUSB0' takes no more bytes
vfdflash: note: check that the module has power and that --flow matches the wiring
[3]
$ took
3 s
# Ctrl-C, at 2 s, ends each kind of wait: for the FIFO, the driver, the busy line and a reply.
$ interrupt() { plug ttyUSB0 "$1" sigint_ms=2000 $2; shift 2; flash --timeout 100 "$@" 2>&1 | grep -o 'interrupted$' || :; took; }
$ interrupt GU140X16J-7003D "busy=cts stuck=1" --flow cts --model GU140X16J-7003D text
interrupted
2 s
$ interrupt GU256X64C-D903M "busy=cts stuck=2000" --flow cts data.bin
interrupted
2 s
$ interrupt GU256X64C-D903M "busy=dsr stuck=2000" --flow dsr data.bin
interrupted
2 s
$ interrupt GU256X64C-D903M "busy=dsr" --flow cts data.bin
interrupted
2 s
$ interrupt GU256X64C-D903M "deaf write_us=90000000" data.bin
interrupted
4 s
# The adapter is pulled while a program waits for a touch.
$ echo 'setting touch_report = each; program p { loop { if (touched()) emit(1); wait(10ms); } } run(p);' >touch.vfd
$ vfdc --model GU256X64C-D903M touch.vfd; plug ttyUSB0 GU256X64C-D903M unplug_ms=3000
$ flash --run touch.bin </dev/null
vfdflash: error: lost '/dev/ttyUSB0': Input/output error
vfdflash: note: check the cable and the adapter, then flash again
[3]
# An echo is named, whichever module is expected, and no filler is sent.
$ plug ttyUSB0 GU256X64C-D903M echo; flash data.bin
vfdflash: error: the line echoes what it is sent
vfdflash: note: check for a loopback plug, a short between TXD and RXD or a half-duplex adapter, and that --port is not a modem or a console
[3]
$ for options in '' '--model LC070LA1NB' '--model GU256X64D-3900 --address 3'; do flash $options 2>&1 | grep error || :; done
vfdflash: error: the line echoes what it is sent
vfdflash: error: the line echoes what it is sent
vfdflash: error: the line echoes what it is sent
# The note on silence starts with the likeliest cause for the family.
$ plug ttyUSB0 GU140X16J-7003D
$ for model in GU256X64C-D903M GT480X272A-C903PA GU256X64D-3900 LC070LA1NB 'GU256X64D-3900 --baud 115200'; do
>     flash --timeout 0.1 --model $model 2>&1 | sed -n 's/;.*//p' || :
> done
vfdflash: note: HBUSY must be grounded or wired to RTS or DTR, or the module holds back every reply
vfdflash: note: jumpers J5 and J6 must both be shorted, since a GT-CP is shipped in SPI mode
vfdflash: note: the cable must carry DTR, without which the module holds back every reply, and DIP switches 6 and 7 must be off
vfdflash: note: an LC070 needs RS-232 levels, not a logic-level adapter
vfdflash: note: a GU256X64D-3900 takes 38400 or 19200 baud, not 115200
# A run on a GU-7000 lasts until it is idle, so that the next one does not overflow it.
$ echo 'text("A"); wait(2s);' >wait.vfd; vfdc --model GU140X16J-7003D wait.vfd
$ for flow in none cts; do plug ttyUSB0 GU140X16J-7003D busy=$flow; flash --flow $flow wait.bin; took; done
2 s
2 s
# A module that answers is waited for only if the next run would time out.
$ for time in 2 20; do
>     echo "text(\"A\"); wait(${time}s);" >wait.vfd; vfdc --model GU256X64C-D903M wait.vfd
>     plug ttyUSB0 GU256X64C-D903M; flash wait.bin; took
> done
0 s
20 s
# A rate that a GU-7000 lacks is refused, unless a UART could follow it. Replies decide for the others.
$ plug ttyUSB0 GU140X16J-7003D; flash --baud 4800 --model GU140X16J-7003D text
vfdflash: error: text: a GU140X16J-7003D takes 38400, 115200, 19200 or 9600 baud, not 4800
vfdflash: note: --force uses this rate all the same
[2]
$ flash --baud 4800 --force --model GU140X16J-7003D text
$ vfdflash --dry-run --baud 117647 --model GU140X16J-7003D text | first 1
GU140X16J-7003D at 117647 baud
$ vfdflash --port sim:bridged --baud 250000 data.bin
$ vfdflash --dry-run --baud 115200 --address all --verify none --model GU256X64D-3900 text >/dev/null
vfdflash: warning: a GU256X64D-3900 takes 38400 or 19200 baud, not 115200
# An adapter that restarts when it is opened needs a delay.
$ for delay in 0 2; do
>     plug ttyUSB0 GU140X16J-7003D boot_ms=1500; flash --open-delay $delay --model GU140X16J-7003D text; counted ttyUSB0 lost
> done
40
0
$ flash --open-delay soon text
vfdflash: error: --open-delay takes seconds, not 'soon'
[2]
# A module that answers only after filler may just have been busy, which damages nothing.
$ echo 'macro m (autostart: true) { blink(blank, 1s, 1s, count: 5); }' >blink.vfd; echo 'text("A");' >other.vfd
$ for name in blink other; do vfdc --model GT480X272A-C903PA $name.vfd; done
$ plug ttyUSB0 GT480X272A-C903PA; flash blink.bin
$ XDG_STATE_HOME=$PWD/elsewhere flash other.bin 2>&1 | tail -n 1
vfdflash: note: the module was busy, asleep or inside a command

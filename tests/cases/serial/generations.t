# The oldest GU-7000s have a buffer of 12 bytes, and lose nothing with a busy line or without.
$ . "$SOURCE/tests/flasher/shim/machine.sh"
$ echo 'for i in 0..3 { wait(500ms); for j in 0..30 { cursor(0, 0); text("0123456789"); } }' >live.vfd
$ for model in GU140X32F-7003 GU140X32F-7003B; do
>     vfdc -O0 --model $model live.vfd
>     for flow in none cts dsr; do
>         plug ttyUSB0 $model busy=$flow
>         shimmed --port /dev/ttyUSB0 --flow $flow live.bin && counted ttyUSB0 lost
>     done | paste -sd ' '
> done
0 0 0
0 0 0

# A GU-79xx's FROM, through the real serial code. The write keeps the module busy for 2 s.
$ { printf 'P5 140 32 255 '; pattern 4480; } >a.pgm
$ echo 'target "GU140X32F-7903"; image a = "a.pgm" (store: from); draw(a, 0, 0);' >from.vfd
$ vfdc from.vfd && vfdrun from.bin --state expected.state --text
$ flash() { shimmed --port /dev/ttyUSB0 --risk-firmware-damage "$@" from.bin; }
$ for flow in cts dsr; do
>     plug ttyUSB0 GU140X32F-7903 busy=$flow write_us=2000000
>     flash --flow $flow && counted ttyUSB0 lost && cmp ttyUSB0.state expected.state
> done
0
0

# Ctrl-C in the middle of a bank takes effect after it.
$ plug ttyUSB0 GU140X32F-7903 busy=cts sigint_ms=4000; flash --flow cts
vfdflash: error: send the live stream: interrupted
[1]
$ cmp ttyUSB0.state expected.state

# So it does when the module is busy for long, and the adapter holds a part of a piece back meanwhile.
$ plug ttyUSB0 GU140X32F-7903 busy=cts sigint_ms=2000 overrun=1 stuck=9000 stuck_ms=3000
$ flash --flow cts --trace trace
vfdflash: error: send the live stream: interrupted
[1]
$ cmp ttyUSB0.state expected.state

# With the busy line on the other input, or at another rate, the mode is not entered.
$ plug ttyUSB0 GU140X32F-7903 busy=dsr; flash --flow cts
vfdflash: error: write FROM bank 0 in re-write mode: the busy line stays on
vfdflash: note: this bank was not begun; check the wire and its polarity
[3]
$ counted ttyUSB0 sent
0
$ plug ttyUSB0 GU140X32F-7903 busy=cts baud=9600; flash --flow cts
vfdflash: error: write FROM bank 0 in re-write mode: the busy line does not go on while the module waits
vfdflash: note: this bank was not begun; check the wire, --flow and --baud, and switch the module off and on
[3]
$ counted ttyUSB0 sent
12

# The real serial code and libserialport, on the shim. A module loses what overflows its buffer.
$ . "$SOURCE/tests/flasher/shim/machine.sh"
$ { printf 'P5 256 64 255 '; pattern 16384; } >a.pgm
$ cat >busy.vfd <<'END'
> image a = "a.pgm";
> image b = "a.pgm" (invert: true);
> macro hello (autostart: true) { text("Hi"); }
> for i in 0..3 { wait(500ms); for j in 0..150 { cursor(0, 0); text("0123456789"); } }
> clear(); text("The end");
> END
$ verdict() {
>     echo "$1: lost $(counted ttyUSB0 lost), unsent $(counted ttyUSB0 unsent)"
>     cmp ttyUSB0.state expected.state
> }
$ flash() { shimmed --port /dev/ttyUSB0 --baud 115200 "$@" busy.bin; }
# Each way of pacing stores what the bare emulator stores, and brings the live stream through.
$ for model in GU256X64C-D903M GU256X64D-3900 GT480X272A-C903PA; do
>     rm -f expected.state
>     vfdc -O0 --model $model busy.vfd && vfdflash --port sim:expected.state busy.bin
>     for flow in cts dsr none; do
>         plug ttyUSB0 $model baud=115200 busy=$flow
>         flash --flow $flow; verdict "$model $flow"
>         [ $flow = none ] || [ "$(counted ttyUSB0 busy)" -ge 4 ] || echo "it was not busy at each wait and a write"
>     done
> done
GU256X64C-D903M cts: lost 0, unsent 0
GU256X64C-D903M dsr: lost 0, unsent 0
GU256X64C-D903M none: lost 0, unsent 0
GU256X64D-3900 cts: lost 0, unsent 0
GU256X64D-3900 dsr: lost 0, unsent 0
GU256X64D-3900 none: lost 0, unsent 0
GT480X272A-C903PA cts: lost 0, unsent 0
GT480X272A-C903PA dsr: lost 0, unsent 0
GT480X272A-C903PA none: lost 0, unsent 0
# So it is with a module slower than the line, slow writes, a slow adapter, and a small buffer.
$ rm expected.state; vfdc -O0 --model GU256X64C-D903M busy.vfd; vfdflash --port sim:expected.state busy.bin
$ try() { flow=$1; shift; plug ttyUSB0 GU256X64C-D903M baud=115200 busy=$flow "$@"; flash --flow $flow; verdict "$flow $*"; }
$ for flow in cts dsr; do try $flow byte_us=400; try $flow byte_us=400 lag=30; try $flow write_us=900000; done
cts byte_us=400: lost 0, unsent 0
cts byte_us=400 lag=30: lost 0, unsent 0
cts write_us=900000: lost 0, unsent 0
dsr byte_us=400: lost 0, unsent 0
dsr byte_us=400 lag=30: lost 0, unsent 0
dsr write_us=900000: lost 0, unsent 0
$ try cts byte_us=400 buffer=40 room=17 latency_us=16000
cts byte_us=400 buffer=40 room=17 latency_us=16000: lost 0, unsent 0
$ try dsr byte_us=400 buffer=40 room=18 latency_us=0
dsr byte_us=400 buffer=40 room=18 latency_us=0: lost 0, unsent 0
$ try none buffer=64 write_us=900000
none buffer=64 write_us=900000: lost 0, unsent 0
# The loss is real: a module that needs its busy line overflows when nothing heeds it.
$ plug ttyUSB0 GU256X64C-D903M baud=115200 busy=dsr byte_us=400
$ flash --flow none >/dev/null 2>&1 || echo "failed"; [ "$(counted ttyUSB0 lost)" -gt 0 ] && echo "lost bytes"
failed
lost bytes
# A GU-7000 cannot be asked, so without a wire it is paced by time.
$ sed 1,3d busy.vfd >live.vfd; vfdc -O0 --model GU140X16J-7003D live.vfd
$ for flow in cts dsr none; do
>     plug ttyUSB0 GU140X16J-7003D busy=$flow room=251
>     shimmed --port /dev/ttyUSB0 --flow $flow live.bin; echo "$flow: lost $(counted ttyUSB0 lost) of $(counted ttyUSB0 sent)"
> done; vfdc -O0 --model GU140X16J-7003D --format stream live.vfd -o - | wc -c
cts: lost 0 of 7223
dsr: lost 0 of 7223
none: lost 0 of 7223
7223
# An LC070 acknowledges its writes.
$ echo 'image a = "a.pgm"; draw(a, 0, 0);' >busy.vfd; vfdc --model LC070LA1NB busy.vfd
$ rm expected.state; vfdflash --port sim:expected.state busy.bin
$ for flow in cts none; do plug ttyUSB0 LC070LA1NB busy=$flow; flash --flow $flow; verdict $flow; done
cts: lost 0, unsent 0
none: lost 0, unsent 0

# A GU-3900B's raised baud rate, through the real serial code. A byte at the wrong rate is noise.
$ . "$SOURCE/tests/flasher/shim/machine.sh"
$ B=GU256X64D-3900B; { printf 'P5 512 64 255 '; pattern 32768; } >a.pgm
$ echo 'image a = "a.pgm"; image b = "a.pgm" (invert: true); text("Hi");' >a.vfd
$ vfdc --model $B a.vfd && vfdflash --port sim:expected.state a.bin
$ flash() { shimmed --port /dev/ttyUSB0 --trace trace "$@" a.bin; }
$ verdict() {
>     echo "requests $(awk '/1F 28 69 10/ { n++ } END { print n + 0 }' trace)," \
>         "lost $(counted ttyUSB0 lost), left at $(counted ttyUSB0 baud)"
>     cmp ttyUSB0.state expected.state
> }

# The port changes its rate only once a slow adapter has sent the request, and keeps its flow control.
$ for flow in none cts dsr; do
>     plug ttyUSB0 $B busy=$flow latency_us=16000; flash --flow $flow; verdict
> done
requests 2, lost 0, left at 38400
requests 2, lost 0, left at 38400
requests 2, lost 0, left at 38400
$ plug ttyUSB0 $B busy=cts byte_us=200; flash --flow cts; verdict
requests 2, lost 0, left at 38400

# A port that refuses the rate is paced for the one that it keeps.
$ plug ttyUSB0 $B busy=dsr top_baud=38400 byte_us=400; flash --flow dsr; verdict
vfdflash: note: 115200 baud does not work, so the line stays at 38400
requests 0, lost 0, left at 38400

# Ctrl-C during the write puts the rate back.
$ plug ttyUSB0 $B sigint_ms=600; flash 2>/dev/null
[1]
$ grep -o '1F 28 69 10 ..' trace; counted ttyUSB0 baud
1F 28 69 10 06
1F 28 69 10 04
38400

# A rate that DIP switch 5 explains, off or on, is not taken for one that a killed run left.
$ for baud in 38400 19200; do
>     plug ttyUSB0 $B baud=$baud; flash --baud 9600 --search-baud; verdict
> done
vfdflash: note: the module answers at --baud 38400 --parity none
requests 2, lost 0, left at 38400
vfdflash: note: the module answers at --baud 19200 --parity none
requests 2, lost 0, left at 19200

# A dry run counts on the raised rate where a run would use it.
$ for options in '' '--flash-baud 38400' '--address 3'; do
>     vfdflash --dry-run $options a.bin | sed -n '1p; $p'
> done
GU256X64D-3900B at 38400 baud, raised to 115200 for the writes
    8217     1.30  in all
GU256X64D-3900B at 38400 baud
    8217     2.72  in all
GU256X64D-3900B at 38400 baud, in packets to address 3
    8557     2.81  in all

# A byte is 10 bits: 1041.67 µs at 9,600 baud. So three bytes have arrived at 4 ms, and four at 4.166.
$ D='--model GU140X32F-D903S'
$ printf 'Hello' >hello.raw
$ vfdrun $D hello.raw --baud 9600 --at 4.166ms --strict --text
Hell
$ vfdrun $D hello.raw --baud 9600 --at 4ms --text
Hel

# The same goes for a source, and for an event. A run that stops inside a command has no fault.
$ echo 'text("Hello");' >hello.vfd
$ vfdrun $D hello.vfd --baud 9600 --at 4ms --text
Hel
$ echo '1s send 61 62 1F 24 00 00 01 00' | vfdrun $D --events - --baud 9600 --at 1.004s --strict --text
ab

# A query of 5 bytes and its reply of 4 take 9.375 ms, less a microsecond of rounding.
$ printf '\37(e\4\23' >query.raw
$ printf '9ms expect replies 28 65 04\n10ms expect replies 00\n' | vfdrun $D query.raw --baud 9600 --events -
$ vfdrun $D query.raw --baud 9600 --trace - | tee query.trace
vfdtrace 1
model GU140X32F-D903S
0.000000 > 1F 28 65 04 13
0.009374 < 28 65 04 00
$ vfddump query.trace | tail -n 2
000000   1F 28 65 04 13                       0.000000  read_switch(19)
       < 28 65 04 00                          0.009374  reply of 4 bytes

# A wait of 0.5 s starts at 5.208 ms. One more byte makes a GU-D busy, and the host waits.
$ { printf '\37(a\1\1'; head -c 98 /dev/zero; printf ok; } >wait.raw
$ vfdrun $D wait.raw --baud 9600 --strict --text --trace wait.trace
ok
$ cut -c 1-28 wait.trace | tail -n +3
0.000000 > 1F 28 61 01 01 00
0.505208 > 00 00 00 00 00 00
0.538541 > 00 00 00 00 00 00
0.571874 > 00 00 00 00 00 00
0.605208 > 00 6F 6B

# Without the busy line, the buffer takes 60 of the 100 bytes. The next has arrived at 68.75 ms.
$ vfdrun $D wait.raw --baud 9600 --no-busy-line --text
vfdrun: warning: byte 65 on the line, at 0.069s: 40 bytes are lost, because the receive buffer of 60 bytes is full
$ vfdrun $D wait.raw --baud 9600 --no-busy-line --strict --trace lost.trace -o lost.png
vfdrun: error: byte 65 on the line, at 0.069s: 40 bytes are lost, because the receive buffer of 60 bytes is full
[1]
$ awk '$2 == ">" { n += NF - 2 } END { print n }' lost.trace; test -e lost.png
105
[1]
$ vfdrun --model GU140X16J-7003D wait.raw --baud 9600 --no-busy-line --strict --text
ok

# The start of a packet waits in the buffer too. After a wait of 0.5 s, it takes 64 of 125 bytes.
$ { printf '\2\3\5\37(a\1\1\3Q\2\3\170'; printf 'x%.0s' {1..120}; printf '\3z'; } >packets.raw
$ packets() { vfdrun --model GU256X64D-3900 --address 3 --baud 38400 --strict --text "$@" packets.raw; }
$ packets | tr -d '\n' | wc -c
120
$ packets --no-busy-line 2>&1 | grep lost
vfdrun: error: byte 74 on the line, at 0.020s: 61 bytes are lost, because the receive buffer of 64 bytes is full
[1]

# What a sleeping module loses gets one message, with its place in the host's bytes.
$ for source in 'sleep(1); text("hello");' 'macro m (autostart: true) { text("Off"); sleep(1); } text("hello");'; do
>     echo "$source" >sleep.vfd; vfdrun --model GTWQ043C3A00PA sleep.vfd --baud 38400 --strict
> done
vfdrun: error: byte 6: the module is asleep, and loses what it is sent
vfdrun: error: byte 0: the module is asleep, and loses what it is sent
[1]

# A query that follows a slow write is lost, unless the host sees the busy line.
$ printf '\37(e\1IN\37(e\3\23\0\37(e\4\23' >write.raw
$ vfdrun $D write.raw --baud 9600 --reading slow-flash --trace - | tail -n 2
0.112507 > 1F 28 65 04 13
0.121881 < 28 65 04 00
$ vfdrun $D write.raw --baud 9600 --reading slow-flash --no-busy-line --strict
vfdrun: error: byte 12 on the line, at 0.014s: 5 bytes are lost, because the module is writing its flash
[1]

# An LC070's host starts a pause when the last byte has gone: 2.083 ms, and then 100 ms.
$ printf 'raw("ab"); wait(100ms); raw("c");' >pause.vfd
$ vfdrun --model LC070LA1RB pause.vfd --baud 9600 --trace - | tail -n +3
0.000000 > 61 62
0.102083 > 63

# A program keeps the line full: 960 bytes a second, however fast it loops.
$ echo 'program p { loop { raw("ab"); } } run(p);' >flood.vfd
$ vfdrun $D flood.vfd --baud 9600 --at 2s --trace - | awk '$2 == ">" { n += NF - 2 } END { print n }'
1920

# It waits for replies, and runs to its end, in packets too.
$ echo 'program p { emit(1, read_port(0)); text("done"); } run(p);' >ask.vfd
$ vfdrun $D ask.vfd --baud 9600 --at 10ms --text
$ vfdrun $D ask.vfd --baud 9600 --strict --text
emit 1 15
done
$ vfdrun --model GU256X64D-3900 --address 3 ask.vfd --baud 19200 --strict --text
emit 1 255
done

# A program starts after a live stream that takes more than a minute to send.
$ echo 'for i in 0..7000 { raw(x"00000000000000000000"); } program p { text("on"); loop { wait(1s); } } run(p);' >long.vfd
$ vfdrun $D long.vfd --baud 9600 --text
on

# A picture appears as it arrives: after 9 bytes of command, a column takes one byte.
$ echo 'raw(x"1F 28 66 11 04 00 01 00 01 80 80 80 80");' >picture.vfd
$ vfdc $D picture.vfd && dots picture.bin 5 1 --baud 9600 --at 12ms
##...
$ dots picture.bin 5 1 --baud 9600
####.

# On a GT-CP it appears row by row. These rows are one byte each.
$ echo 'raw(x"1F 28 66 11 02 00 03 00 81 C0 C0 C0");' >rows.vfd
$ vfdc --model GTWQ043C3A00PA rows.vfd && dots rows.bin 3 3 --baud 9600 --at 12ms
##.
##.
...

# So does a packaged picture. After 9 bytes of command, each row here is one run of 4 bytes.
$ echo 'raw(x"1F 28 66 21 02 00 03 00 98 02FFFFFF 02FFFFFF 02FFFFFF");' >runs.vfd
$ vfdc --model GTWQ043C3A00PA runs.vfd && dots runs.bin 3 3 --baud 9600 --at 20ms
##.
##.
...

# A GIF has the frames between: 25 bytes take 52 ms at 4,800 baud, and a frame lasts 20.
$ printf 'HelloHelloHelloHelloHello' >slow.raw
$ frames() { vfdrun $D slow.raw -o slow.gif "$@" && hex slow.gif | tr '\n' ' ' | grep -o '21 F9 04' | wc -l; }
$ frames; frames --baud 4800
1
4

# With the busy line, an example ends on the same screen as with no line at all.
$ same() { vfdrun "$SOURCE/examples/$1.vfd" -o fast.png && vfdrun "$SOURCE/examples/$1.vfd" --baud 19200 --strict --expect fast.png; }
$ same everywhere && same greenhouse && same menu && same till

# Without --baud, a trace has the times of the events. Flashing comes before time zero.
$ echo 'macro m (autostart: true) { text("m"); } text("live");' >image.vfd
$ echo '2s send 1F 28 65 04 13' | vfdrun $D image.vfd --events - --trace -
vfdtrace 1
model GU140X32F-D903S
0.000000 # the image was flashed before this, with 29 bytes
0.000000 > 00 6C 69 76 65
2.000000 > 1F 28 65 04 13
2.000000 < 28 65 04 01

# A client of --pty is served at the same rate.
$ await() { n=0; until [ -e "$1" ] || [ $((n += 1)) -gt 1000 ]; do sleep 0.01; done; }
$ vfdrun $D --pty port --baud 9600 --trace pty.trace & server=$!
$ await port; cat query.raw >port; timeout 10 head -c 4 port | hex
28 65 04 00
$ kill $server; wait $server
$ awk '$2 == ">" { start = $1 } $2 == "<" { printf "%.6f\n", $1 - start }' pty.trace
0.009374

# The rate must be one that the model has.
$ vfdrun --model GU256X64D-3900 --baud 115200
vfdrun: error: a GU256X64D-3900 takes 38400 or 19200 baud, not 115200
[2]
$ vfdrun --model LC070LA1NA --baud 115200
vfdrun: error: --baud needs a serial line, and a LC070LA1NA has only USB
[2]
$ vfdrun --model GU256X64D-3900,dma --baud 38400
vfdrun: error: --baud needs a serial line, and a GU256X64D-3900 in Graphic DMA mode takes only parallel data
[2]
$ vfdrun $D --no-busy-line
vfdrun: error: --no-busy-line needs a serial line: add --baud
[2]

# A trace never replaces an input or another output, and none is left if another output fails.
$ vfdrun $D hello.raw --trace ./hello.raw
vfdrun: error: the output './hello.raw' is also an input
[2]
$ vfdrun $D hello.raw --trace same --replies same
vfdrun: error: two outputs would both go to 'same'
[2]
$ vfdrun $D hello.raw --trace - --text
vfdrun: error: only one output can go to standard output
[2]
$ vfdrun $D hello.raw --trace left.trace -o missing/screen.png
vfdrun: error: cannot write 'missing/screen.png': No such file or directory
[1]
$ test -e left.trace
[1]

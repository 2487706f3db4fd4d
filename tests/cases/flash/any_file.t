# vfdflash and vfdrun take a source, a picture or hex, and send none of them as it is.
$ M=GU256X64C-D903M; sent() { vfdflash --port sim:state --trace trace "$@" && vfddump trace | grep -o '"[A-Z].*"'; }
$ echo "target \"$M\"; include \"widgets.vfd\"; macro m (autostart: true) { text(\"Stored\"); wait(1s); }" >s.vfd
$ vfdflash --port sim:state s.vfd && vfdrun --state state --at 100ms --text
Stored
$ echo 'oops();' >bad.vfd; vfdflash --port sim:new --model $M bad.vfd 2>&1 | first 1; test -e new
bad.vfd:1:1: error: there is no statement or def called 'oops'
[1]
$ printf 'P1 2 1 0 1\n' >half.pbm; echo 'image a = "half.pbm"; draw(a, 0, 0);' >uses.vfd
$ vfdflash --port sim:state --model $M uses.vfd --trace half.pbm
vfdflash: error: the output 'half.pbm' is also an input
[2]

# A picture is fitted to the screen and centred. Nothing is stored.
$ rm state; printf 'P1 1 1 0\n' >'a "white" dot'
$ echo 'fill((WIDTH - HEIGHT) / 2, 0, HEIGHT, HEIGHT, #ffffff);' >square.vfd
$ for model in $M GU256X64D-3900 GU140X16J-7003D GTWQ043C3A00PA LC070LA1RB; do
>     vfdrun --model $model square.vfd -o square.png; vfdrun --model $model --strict 'a "white" dot' --expect square.png
> done
$ vfdflash --dry-run --model $M 'a "white" dot' | grep -c 'setup\|write'
0
[1]
$ vfdflash --port sim:state --model $M 'a "white" dot' --trace trace && vfddump trace | grep -c bit_image
1
$ head -c 40 square.png >cut.png; vfdflash --port sim:state --model $M cut.png
vfdflash: error: cut.png: the PNG file is truncated
[1]
$ vfdflash --port sim:state --model $M - <square.png
vfdflash: error: a picture must come from a file, not a pipe
[1]

# Every tool decodes hex. tests/lib/test_hex.c has each form.
$ printf ':060000000C5265616479F9\n:00000001FF\n' >ready.hex
$ sent --model $M ready.hex; vfdrun --model $M ready.hex --text; vfddump --model $M ready.hex | grep -o '"Ready"'
"Ready"
Ready
"Ready"
$ sed s/F9/F8/ ready.hex | vfdrun --model $M -
vfdrun: error: <stdin>: line 1: the record's checksum is wrong
vfdrun: note: the file was read as Intel HEX; --input-format raw takes it as it is
[1]
$ echo '48 69' >doubt; for format in auto raw hex; do vfdrun --model $M doubt --text --input-format $format; done
vfdrun: warning: doubt: taken as text for the screen, but it may spell bytes; --input-format hex or raw says which
48 69
48 69
Hi

# A stream for another family, or in packets, is refused.
$ echo 'clear(); text("A"); fill(0, 0, 9, 9); font_size(16);' >plain.vfd
$ vfdc --model LC070LA1RB square.vfd --format stream -o futaba; vfdc --model GU256X64D-3900 plain.vfd --format stream --address 1 -o packets
$ vfdflash --dry-run --model GTWQ043C3A00PA futaba
vfdflash: error: futaba: this looks like a stream for LC070; try --model LC070LA1NA
vfdflash: note: --force sends it to the GTWQ043C3A00PA all the same
[4]
$ vfdflash --dry-run --model GU256X64D-3900 packets
vfdflash: error: packets: this looks like a stream for GU-39xx or GU-3900B, in packets; try --model GU256X16M-3900
vfdflash: note: --address makes the packets itself; --force sends it to the GU256X64D-3900 all the same
[4]
$ vfdflash --dry-run --model GTWQ043C3A00PA futaba --force >/dev/null

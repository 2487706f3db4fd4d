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
$ echo '1B-40-48-69' >dashes; vfdrun --model $M dashes --text
vfdrun: warning: dashes: taken as text for the screen; it looks like bytes, but cannot be read as such
vfdrun: note: line 1: expected a byte as two hexadecimal digits, not '1B-40-48-69'
vfdrun: note: vfddump(1) lists the forms that are read; --input-format raw says that it is text
1B-40-48-69

# An image that is kept as hex is still an image.
$ vfdc s.vfd && od -v -tx1 s.bin >image.txt
$ vfdrun image.txt --at 100ms --text; vfdrun --model $M image.txt --at 100ms --text
Stored
Stored
$ vfdflash --dry-run --model GU140X32F-D903S image.txt 2>&1 | first 1
vfdflash: error: image.txt: the image is for GU256X64C-D903M, not GU140X32F-D903S
[4]
$ vfdflash --dry-run --model toaster s.bin 2>/dev/null
[2]

# Other files of a project are not sent by mistake.
$ echo 'STARTFONT 2.1' >f.bdf; gzip -k f.bdf; for file in f.bdf f.bdf.gz; do vfdflash --dry-run --model $M $file; done
vfdflash: error: f.bdf: this is a font, not a stream
vfdflash: note: --input-format raw takes it as it is
vfdflash: error: f.bdf.gz: this is a gzip file, not a stream
vfdflash: note: --input-format raw takes it as it is
[1]
$ vfdrun --model $M f.bdf --input-format raw --text
STARTFONT 2.1
$ vfdflash --dry-run square.png
vfdflash: error: square.png: a picture needs --model
[1]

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

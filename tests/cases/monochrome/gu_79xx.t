# A GU-79xx has 8×16 and two-byte characters. It starts in Korean.
$ M=GU140X32F-7903
$ compiled $M 'font_size(16); text("가");'
1F 28 67 01 02 1F 28 67 0F 01 1F 28 67 02 01 B0 A1
$ compiled $M 'font_size(16); text("働");'
1F 28 67 01 02 1F 28 67 0F 00 1F 28 67 02 01 93 AD
$ shown $M 'font_size(16); text("A働く"); newline(); text("한국 这里");'
A働く
한국 这里

# Pictures are inline unless the source asks for FROM.
$ echo 'image mark = "mark.pbm"; draw(mark, 0, 0);' >inline.vfd
$ vfdc --model $M inline.vfd && vfdflash --port sim:state inline.bin
$ echo 'image mark = "mark.pbm" (store: from); draw(mark, 0, 0);' >from.vfd
$ vfdc --model $M from.vfd && vfdflash --dry-run from.bin
GU140X32F-7903 at 38400 baud
   bytes  seconds  step
   32790    14.97  write FROM bank 0 in re-write mode
      45     0.02  send the live stream
   32835    14.98  in all
$ vfdrun inline.bin -o inline.png && vfdrun --strict from.bin --expect inline.png

# So are fonts.
$ for store in '' ', store: from'; do
>     echo "font f = \"DejaVu Sans\" (size: 12$store); text(\"Hi\", font: f, x: 2, y: 3);" >font.vfd
>     vfdc --model $M font.vfd && vfdflash --dry-run font.bin | awk '/re-write/ { n++ } END { print n + 0 }'
> done
0
1

# vfdflash writes FROM only when the risk is accepted, and with a busy line.
$ vfdflash --port sim:state --flow cts --force from.bin
vfdflash: error: from.bin: this model's FROM is written in memory re-write mode, where a lost byte or a power cut can damage the firmware
vfdflash: note: to go ahead, give --risk-firmware-damage and --flow cts or dsr; pictures without 'store: from' need neither
[2]
$ vfdflash --port sim:state --risk-firmware-damage from.bin
vfdflash: error: from.bin: memory re-write mode needs the busy line
vfdflash: note: wire SBUSY to CTS or DSR, and give --flow cts or --flow dsr
[2]
$ vfdflash --port sim:state --risk-firmware-damage --flow cts --verbose from.bin
vfdflash: note: verified: each bank of FROM, by the module's sum
vfdflash: note: not verified: everything else, since nothing answers
$ echo 'stored_image(from, 0, 16, 3, 16);' >show.vfd
$ vfdc --model $M show.vfd && vfdrun --strict --state state show.bin --expect inline.png

# A module that answers is of another series, and is not put in the mode, even from inside a macro.
$ echo 'macro m (autostart: true) { text("Hi"); }' >other.vfd
$ for model in GU140X32F-D903S GU256X64D-3900 GU256X64D-3900B GTWQ043C3A00PA; do
>     vfdflash --port sim:$model --model $model other.vfd
>     vfdflash --port sim:$model --risk-firmware-damage --flow cts --force --trace trace from.bin
>     echo "status $?, $(awk '/1C 7C/ { n++ } END { print n + 0 }' trace) entries"
> done 2>&1 | sort | uniq -c
      4 status 4, 0 entries
      4 vfdflash: error: write FROM bank 0 in re-write mode: the module answers a query, so it is not a GU-79xx
      4 vfdflash: note: nothing was written; vfdflash with no file says what it is
[4]

# A bank that is there already is not written again.
$ vfdflash --port sim:state --since from.bin from.bin
$ vfdc --model GU140X32F-7900 from.vfd -o alike.bin && vfdflash --port sim:state --since alike.bin from.bin

# No export enters re-write mode.
$ vfdc --model $M from.vfd --format stream
vfdc: error: the FROM of a GU140X32F-7903 is written in memory re-write mode, which no stream may enter
vfdc: note: write the image with vfdflash; --format c gives the rest
[1]
$ vfdc --model $M from.vfd --format c && grep FROM from.c && grep -ci '0x7C, 0x4D' from.c
/* The pictures in FROM are not here: only vfdflash can write them to this model. */
0
[1]

# Nor does a source, a stream or a program, even from inside another command or in two halves.
$ compiled $M 'raw(x"1F 72 1C 7C 4D D0", "MODEIN");' 2>&1 | first 1
in.vfd:1:1: error: these bytes hold 'rewrite_begin', which can ruin a module
[1]
$ compiled $M 'rewrite_bank(0, 0);' 2>&1 | first 1
in.vfd:1:1: error: 'rewrite_bank' can ruin a module, so no statement sends it
[1]
$ printf '\037r\034|M\320MODEIN' | vfdflash --port sim:state --model $M --force --risk-firmware-damage --flow cts -
vfdflash: error: <stdin>: the stream enters memory re-write mode at offset 2
vfdflash: note: that mode is the factory's, and can ruin a module
[1]
$ printf '\034|M\320MODE' | vfdflash --port sim:state --model $M --force -
vfdflash: error: <stdin>: the stream starts to enter memory re-write mode at offset 0
vfdflash: note: the next stream could finish that, which can ruin a module
[1]
$ echo 'extern var c = 0x4E; program p { bit_image(10, 8, x"1C 7C 4D D0", "MODEI", c); } run(p);' >late.vfd
$ vfdc --model $M late.vfd && vfdflash --port sim:state --run late.bin </dev/null
vfdflash: error: late.vfd:1:30: the stream enters memory re-write mode at offset 9
vfdflash: note: that mode is the factory's, and can ruin a module
[1]

# A GU-39xx ends up the same whether it is flashed directly, by address or by broadcast.
$ echo 'target "GU256X64E-3900"; macro hi (autostart: true) { text("Hi"); wait(5s); }' >hi.vfd
$ vfdc hi.vfd -o hi.bin
$ vfdflash --port sim:direct hi.bin
$ vfdflash --port sim:addressed --address 15 hi.bin
$ vfdflash --port sim:broadcast --address all hi.bin
vfdflash: warning: a broadcast is not verified: no module is identified, no write is confirmed and no switch is read back
$ vfdflash --port sim:quiet --address 255 --verify none --flow cts hi.bin
$ cmp direct addressed && cmp direct broadcast && cmp direct quiet
$ vfdrun --state broadcast --at 1s --text
Hi
# Models of one size answer alike. A GU-D of that size is told from them.
$ vfdflash --port sim:direct --address 3 | grep -e model -e autostart
model:     GU256X64D-3900 or GU256X64E-3900 or GU256X64F-3900
autostart: 0x01
$ vfdflash --port sim:direct --model GU256X64C-D903M >/dev/null
vfdflash: error: the module is GU256X64D-3900 or GU256X64E-3900 or GU256X64F-3900, not GU256X64C-D903M
[4]
$ cmp direct addressed
# A packet adds five bytes, and a broadcast a second to each step.
$ vfdflash --dry-run --address 0 hi.bin
GU256X64E-3900 at 38400 baud, in packets to address 0
   bytes  seconds  step
      11     0.00  enter setup mode
      21     0.06  write macro 1
      11     0.05  set switch 19 to 0x01
      10     0.00  read switch 19
      12     0.50  leave setup mode
      65     0.62  in all
$ vfdflash --dry-run --address all --verify none hi.bin
GU256X64E-3900 at 38400 baud, in packets to address 255
   bytes  seconds  step
      11     1.00  enter setup mode
      11     1.05  set switch 19 to 0x00
      21     1.06  write macro 1
      11     1.05  set switch 19 to 0x01
      12     1.50  leave setup mode
      66     5.67  in all
# What cannot work is refused before the port is opened.
$ vfdflash --port sim:none --address 16 hi.bin
vfdflash: error: hi.bin: a GU256X64E-3900 has an address of 0 to 15, not 16
[2]
$ vfdflash --port sim:none --address all
vfdflash: error: a broadcast cannot identify: the replies would collide
vfdflash: note: ask one module at a time, as with --address 0
[2]
$ printf A | vfdflash --port sim:none --address 1 --model GU256X64C-D903M -
vfdflash: error: <stdin>: --address needs packet mode, and a GU256X64C-D903M has none
[2]
$ printf '\002D\000W\001' | vfdflash --port sim:none --model GU256X64E-3900,dma -
vfdflash: error: <stdin>: Graphic DMA mode is for the parallel port only
vfdflash: note: export the bytes for your host with --format c or --format stream, or compile without 'dma'
[1]
$ test -e none
[1]

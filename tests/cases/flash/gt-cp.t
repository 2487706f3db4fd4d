# A GT-CP is flashed, read back and left with its power-on macro.
$ printf 'some data' >data
$ echo 'blob b = "data"; macro hi (autostart: true) { text("Hi"); wait(5s); }' >hi.vfd
$ vfdc --model GT800X480A-C903PA hi.vfd
$ vfdflash --dry-run --verify full hi.bin
vfdflash: warning: GT800X480A-C903PA has no way to read back 1 of the 3 writes
vfdflash: note: if the module's screen is turned, the run also sets switch 6 to turn it back, and restarts the module
GT800X480A-C903PA at 38400 baud
   bytes  seconds  step
       6     0.00  enter setup mode
      20     0.06  write general FROM 0x000000
      11     0.01  read back general FROM 0x000000
      21     0.06  write macro 1
       6     0.05  set switch 19 to 0x01
       7     0.50  leave setup mode
       5     0.00  read switch 19
       6     0.00  enter setup mode
       7     0.50  leave setup mode
      89     1.18  in all
$ vfdflash --port sim:state --verify full hi.bin
vfdflash: warning: GT800X480A-C903PA has no way to read back 1 of the 3 writes
$ vfdrun --state state --at 1s --text
Hi
$ vfdflash --port sim:state
model:     GT800X480A-C903PA or GTWV050C3A00PA or GTWV070C3A00PA
screen:    800x480
product:   GT800X480A-C903
firmware:  2.20
autostart: 0x01
# A turned screen is the same module, before and after.
$ vfdc --model GTWV050C3A00PA,orientation=90 hi.vfd -o turned.bin
$ vfdflash --port sim:state turned.bin
$ vfdflash --port sim:state hi.bin
vfdflash: note: the module's screen is turned and this image's is not, so it is turned back
# Older firmware is refused only what it lacks, and the note cures it.
$ vfdflash --port sim:old --model GT800X480A-C903PA,firmware=F162 | grep firmware
firmware:  1.62
$ vfdflash --port sim:old hi.bin
$ cp old before
$ echo 'target "GT800X480A-C903PA"; macro m (slot: 5) { text("5"); }' >five.vfd && vfdc five.vfd
$ vfdflash --port sim:old five.bin
vfdflash: error: the image needs firmware F220 for a macro beyond slot 4, and the module has F162
vfdflash: note: nothing was written; with target "GT800X480A-C903PA" (firmware: 162); the compiler keeps to what this module has, or says what must go
[4]
$ cmp old before
$ echo 'target "GT800X480A-C903PA" (firmware: 162); macro m { text("5"); }' >cured.vfd && vfdc cured.vfd
$ vfdflash --port sim:old cured.bin
# A macro that only one byte ends does not keep the flasher out.
$ echo 'setting macro_end_by_code = true; setting macro_end_code = 7;' | cat - hi.vfd >code.vfd
$ vfdc --model GT800X480A-C903PA code.vfd
$ vfdflash --port sim:code code.bin && vfdflash --port sim:code code.bin
$ vfdflash --port sim:code hi.bin
vfdflash: error: the module does not answer
vfdflash: note: jumpers J5 and J6 must both be shorted, since a GT-CP is shipped in SPI mode; check its power, that its transmit line reaches the host, and that it is set to 38400 baud (--baud); a slow one may need a longer --timeout; a macro that only one byte ends needs --end-code; a macro may be finishing a long blink, or have put it to sleep
[3]
$ vfdflash --port sim:code --end-code 7 hi.bin

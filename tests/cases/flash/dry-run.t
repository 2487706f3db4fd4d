# A dry run prints the plan. It needs no port, and opens none.
$ "$BUILD/tests/flasher/write_sample" >sample.bin
$ vfdflash --dry-run sample.bin
GU256X64C-D903M at 38400 baud
   bytes  seconds  step
       6     0.00  enter setup mode
      18     0.05  write FROM 0x01000A
      12     0.05  write macro 1
       6     0.05  set switch 19 to 0x01
       5     0.00  read switch 19
       7     0.50  leave setup mode
      54     0.67  in all
$ vfdflash --dry-run --port sim:state --baud 4800 --verify none - <sample.bin
GU256X64C-D903M at 4800 baud
   bytes  seconds  step
       6     0.02  enter setup mode
      18     0.09  write FROM 0x01000A
      12     0.08  write macro 1
       6     0.06  set switch 19 to 0x01
       7     0.51  leave setup mode
      49     0.76  in all
$ test -e state
[1]
# The seconds of a stream count its waits: here 4 x 0.5 s.
$ printf 'A\037(a\001\004B' | vfdflash --dry-run --model gu140x32f-d903s -
GU140X32F-D903S at 38400 baud
   bytes  seconds  step
       7     2.00  send the live stream
       7     2.00  in all
$ vfdflash --dry-run sample.bin >/dev/full
vfdflash: error: cannot write standard output: No space left on device
[1]

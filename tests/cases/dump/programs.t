$ "$BUILD/tests/flasher/write_program" GU256X64C-D903M >main.bin
$ vfddump main.bin
image for GU256X64C-D903M

stream, 0 bytes:

program main, 122 bytes:
  the host runs it after the live stream
  version 1; instructions: 22; bytes in the pool: 2
  words of globals: 1; of stack: 8
  extern 0: level = 7
  main.vfd:1:1:
000020   0F 01 00 00                             0  enter 1
000024   01 02 00 00                             1  push 2
000028   26 00 00 00                             2  send 0
000078   47 6F                                          "Go"
00002C   04 00 00 00                             3  load_global 0  ; <level>
  main.vfd:2:1:
000030   01 00 00 00                             4  push 0
000034   20 00 00 00                             5  greater_equal
000038   0D 15 00 00                             6  jump_unless 21
00003C   01 01 00 00                             7  push 1
  main.vfd:3:1:
000040   01 BC 02 00                             8  push 700
000044   04 00 00 00                             9  load_global 0  ; <level>
000048   17 00 00 00                            10  divide
00004C   2D 00 00 00                            11  emit
  main.vfd:4:1:
000050   04 00 00 00                            12  load_global 0  ; <level>
000054   07 00 00 00                            13  store_local 0
000058   04 00 00 00                            14  load_global 0  ; <level>
00005C   06 00 00 00                            15  load_local 0
  main.vfd:5:1:
000060   21 00 00 00                            16  equal
000064   0D 03 00 00                            17  jump_unless 3
000068   01 0A 00 00                            18  push 10
00006C   2B 00 00 00                            19  wait
  main.vfd:6:1:
000070   0C 0E 00 00                            20  jump 14
000074   00 00 00 00                            21  halt
$ vfddump --format vfd main.bin
vfddump: warning: program main is left out: its source cannot be rebuilt from bytecode, which --format listing shows
// Warning: program main is left out: its source cannot be rebuilt from bytecode, which --format listing shows.
// Not in the stream: program main.
target "GU256X64C-D903M" (exact: true);


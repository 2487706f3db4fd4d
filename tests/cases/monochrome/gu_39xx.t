# The expected bytes are worked out from DS-954-0001.
$ M=GU256X64D-3900
$ compiled $M 'wait(140ms); brightness(0); brightness(50); font_size(32); two_byte_set(korean);'
1F 28 61 02 0A 1F 58 10 1F 58 14 1F 28 67 01 04 1F 28 67 03 01
$ compiled GU384X32L-3900 'wait(130ms);'
1F 28 61 02 0A
$ compiled $M 'dot(300, 5); box(1, 2, 10, 20); line(5, 9, 0, 9, false);'
1F 24 00 01 00 00 1F 28 64 10 01 2C 01 05 00 1F 24 00 00 00 00 1F 28 64
11 01 01 01 00 02 00 0A 00 15 00 1F 28 64 11 02 00 00 00 09 00 05 00 09
00
$ compiled $M 'setting font_size = 16; setting reverse = true;'
1F 28 65 01 49 4E 1F 28 65 03 03 01 1F 28 65 03 08 02 1F 28 65 02 4F 55
54

# A picture in RAM is sent after the restart. FROM is written in pairs of bytes.
$ compiled $M 'image a = "mark.pbm" (crop: [0, 0, 3, 8], invert: true); image b = "mark.pbm" (crop: [0, 0, 1, 8], store: ram); draw(b);'
1F 28 65 01 49 4E 1F 28 65 10 00 00 00 04 00 00 B0 60 A1 FF 1F 28 65 02
4F 55 54 1F 28 66 01 00 00 00 01 00 00 4F 1F 28 66 10 00 00 00 00 01 00
01 00 01 00 01

# What the first 32 KB cannot hold goes to the blocks after it.
$ echo 'image a = "mark.pbm" (width: 4000, height: 64); image b = "mark.pbm" (width: 9000, height: 64); image c = "mark.pbm"; draw(c, 0, 3);' >big.vfd
$ vfdc --model $M big.vfd --map - | sed -n '3,/^$/p'
FROM: 104012 of 294912 bytes, 3 writes
  0x000000     32000  a  4000×64
  0x007D00         6  c  3×10
  0x007D06         6  c[0]+3  3×16
  0x007D0C       756  (free)
  0x010000     72000  b  9000×64
  0x021940    190144  (free)


# Packets: 02h, the address, the length, the data, 03h, and the exclusive or of all those.
$ compiled $M 'text("AB");' --address 5
02 05 02 41 42 03 05
$ compiled GU256X64C-D903M 'text("AB");' --address 5
vfdc: error: GU256X64C-D903M has no packet mode, so --address does not apply
[1]
$ compiled $M 'text("AB");' --address 16
vfdc: error: a GU256X64D-3900 has an address of 0 to 15, not 16
[2]

# Graphic DMA mode clears the memory once, and then sends what changes.
$ compiled $M,dma 'dot(2, 9); wait(28ms); dot(2, 9, false); brightness(100);' >all; head -n 1 all; tail -c 24 in.stream | hex
02 44 FF 46 00 00 00 10 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00
02 44 FF 57 01 02 44 FF 57 01 02 44 FF 46 11 00 01 00 00 02 44 FF 58 18
$ compiled $M,dma 'text("a"); reverse(true);'
in.vfd:1:1: error: GU256X64D-3900 has no characters of its own in this mode
    1 | text("a"); reverse(true);
      | ^~~~
in.vfd:1:12: error: GU256X64D-3900 has no 'reverse' in Graphic DMA mode
    1 | text("a"); reverse(true);
      |            ^~~~~~~
in.vfd:1:12: note: other models or firmware have it; 'if (has("reverse"))' tells which
[1]
$ compiled $M 'text("a", x: 0, y: 3); extern image far; draw(far, 0, 3);'
in.vfd:1:20: error: on GU256X64D-3900 built-in characters start at a multiple of 8, not at 3
    1 | text("a", x: 0, y: 3); extern image far; draw(far, 0, 3);
      |                    ^
in.vfd:1:20: note: use 'y: 0', or a declared 'font', which can start at any dot
in.vfd:1:42: error: GU256X64D-3900 draws 'far' here from a shifted copy, which an extern cannot give
    1 | text("a", x: 0, y: 3); extern image far; draw(far, 0, 3);
      |                                          ^~~~
in.vfd:1:42: note: draw it at a multiple of 8, or include its declaration in this source
[1]
$ compiled $M 'image a = "mark.pbm" (store: ram); macro m (autostart: true) { draw(a); }'
in.vfd:1:42: error: 'm' starts at power-on, when 'a' is no longer in RAM
    1 | image a = "mark.pbm" (store: ram); macro m (autostart: true) { draw(a); }
      |                                          ^
[1]
$ compiled $M 'macro m { for i in 0..4097 { home(); text("x"); } }'
in.vfd:1:7: error: 'm' has 8194 bytes, and GU256X64D-3900 has room for a macro of 4096 from slot 1
    1 | macro m { for i in 0..4097 { home(); text("x"); } }
      |       ^
in.vfd:1:7: note: a stored picture takes far less of a macro than an inline one
[1]

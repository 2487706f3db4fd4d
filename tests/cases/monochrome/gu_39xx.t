# The expected bytes are worked out from DS-954-0001.
$ M=GU256X64D-3900
$ compiled $M 'wait(140ms); brightness(0); brightness(50); font_size(32); two_byte_set(korean);'
1F 28 61 02 0A 1F 58 10 1F 58 14 1F 28 67 01 04 1F 28 67 03 01
$ compiled GU384X32L-3900 'wait(130ms);'
1F 28 61 02 0A
$ compiled $M 'dot(300, 5); box(1, 2, 10, 20); line(5, 9, 0, 9, false);'
1F 28 64 10 01 2C 01 05 00 1F 28 64 11 01 01 01 00 02 00 0A 00 15 00 1F
28 64 11 02 00 00 00 09 00 05 00 09 00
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

# Packets: 02h, the address, the length, the data, 03h, and the exclusive or of all those.
$ compiled $M 'text("AB");' --address 5
02 05 02 41 42 03 05
$ compiled GU256X64C-D903M 'text("AB");' --address 5
$ compiled $M 'text("AB");' --address 16

# Graphic DMA mode clears the memory once, and then sends what changes.
$ compiled $M,dma 'dot(2, 9); wait(28ms); dot(2, 9, false); brightness(100);' >all; head -n 1 all; tail -c 24 in.stream | hex
02 44 FF 46 00 00 00 10 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00
02 44 FF 57 01 02 44 FF 57 01 02 44 FF 46 11 00 01 00 00 02 44 FF 58 18
$ compiled $M,dma 'text("a"); reverse(true);'

$ compiled $M 'text("a", x: 0, y: 3); extern image far; draw(far, 0, 3);'
$ compiled $M 'image a = "mark.pbm" (store: ram); macro m (autostart: true) { draw(a); }'
$ compiled $M 'macro m { for i in 0..4097 { home(); text("x"); } }'

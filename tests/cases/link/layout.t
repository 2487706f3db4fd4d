$ icon() { awk -v s="$1" -v n="$2" 'BEGIN { print "P2", n, n, 255; for (i = 0; i < n * n; i++) { s = (s * 75 + 74) % 65537; print s % 256 } }' >"icon$1.pgm"; }
$ places() { awk '/^  0x.* i[0-9]/ { print $1, $3 } /slot.* m/ { print $2, $4 }' map | tr '\n' ' '; echo; }
$ for i in 1 2 3; do icon $i 16; echo "image i$i = \"icon$i.pgm\";"; done >a.vfd
$ echo 'macro m { draw(i2, 0, 0); }' >>a.vfd

# A picture that grows moves, and nothing else does. A new macro takes a free slot.
$ vfdc --model GU256X64C-D903M a.vfd -o old.bin --map map && places
0x000000 i1 0x000020 i2 0x000040 i3 1 m 
$ vfdc --model GTWQ043C3A00PA a.vfd -o color.bin
$ icon 1 24; { echo 'macro m0 { clear(); }'; cat a.vfd; } >b.vfd
$ vfdc --model GU256X64C-D903M b.vfd --keep-layout old.bin -o new.bin --map map && places
0x000020 i2 0x000040 i3 0x000060 i1 1 m 2 m0 

# Where blocks are large it moves to an empty one, and the old block keeps its every byte.
$ vfdc --model GTWQ043C3A00PA b.vfd --keep-layout color.bin -o new.bin --map map && places
0x000300 i2 0x000600 i3 0x020000 i1 1 m 2 m0 
$ for file in color.bin new.bin; do head -c 2316 $file | tail -c +17 | cksum; done | uniq | wc -l
1

# With nothing changed the image is the same.
$ vfdc --model GTWQ043C3A00PA b.vfd --keep-layout new.bin -o again.bin && cmp new.bin again.bin
$ vfdc --model GTWQ043C3A00PA b.vfd --keep-layout old.bin
vfdc: error: the image of --keep-layout is for GU256X64C-D903M, not GTWQ043C3A00PA
[1]

# Pictures converted ahead on other threads give the same image, and their errors come in order.
$ vfdc --model GTWQ043C3A00PA -j 1 b.vfd -o one.bin && vfdc --model GTWQ043C3A00PA -j 4 b.vfd -o four.bin && cmp one.bin four.bin
$ echo 'var w = 4; image a = "icon1.pgm"; w = 9; image b = "icon2.pgm" (width: w); assert(b.width == 9); image c = "a.vfd"; image d = "icon3.pgm" (width: 0);' >c.vfd
$ vfdc --model GTWQ043C3A00PA -j 4 c.vfd 2>&1 | grep error | cut -c1-40
c.vfd:1:108: error: a.vfd: not a picture
c.vfd:1:147: error: 'width' of 'image' m
[1]

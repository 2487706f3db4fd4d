# No tool writes over one of its inputs, or two outputs to one file, under whatever name.
$ M=GU128X32D-D903S
$ vfdrun --model $M -o art.png; cp art.png kept.png
$ echo "target \"$M\"; image art = \"art.png\" (invert: true); draw(art, 0, 0);" >s.vfd
$ vfdc s.vfd -o old.bin; cp old.bin kept.bin; ln -s art.png link.png; ln art.png hard.png; mkdir sub; ln -s . here

# A picture that the source reads.
$ for name in art.png sub/../art.png link.png hard.png; do vfdrun s.vfd -o $name; done
vfdrun: error: the output 'art.png' is also an input
vfdrun: error: the output 'sub/../art.png' is also an input
vfdrun: error: the output 'link.png' is also an input
vfdrun: error: the output 'hard.png' is also an input
[2]
$ vfdrun s.vfd --expect art.png --update
vfdrun: error: the output 'art.png' is also an input
[2]
$ echo '1s expect picture art.png' >e; vfdrun s.vfd --events e --update
vfdrun: error: the output 'art.png' is also an input
[2]

# A file that does not exist yet.
$ for name in ./n.bin here/n.bin; do vfdc s.vfd -o n.bin --map $name; done
vfdc: error: two outputs would both go to './n.bin'
vfdc: error: two outputs would both go to 'here/n.bin'
[2]
$ vfdflash --port sim:state --trace t --backup ./t old.bin
vfdflash: error: two outputs would both go to './t'
[2]
$ vfdflash --port sim:state --trace ./state old.bin
vfdflash: error: the output './state' is also the port
[2]

# Only the new image may replace the one whose layout it keeps.
$ vfdc s.vfd -o n.bin --keep-layout old.bin --map old.bin
vfdc: error: the output 'old.bin' is also an input
[2]
$ vfdc -c s.vfd; vfdld s.vfo -o old.bin --format c --keep-layout old.bin
vfdld: error: the output 'old.bin' is also an input
[2]
$ cmp art.png kept.png; cmp old.bin kept.bin; for name in n.bin t state; do test ! -e $name; done
$ vfdc s.vfd -o old.bin --keep-layout old.bin --map /dev/null --header /dev/null

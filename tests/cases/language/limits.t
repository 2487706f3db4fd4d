# Past a limit the error names it. bench/limits measures how soon it comes.
$ refused() {
>     printf '%s\n' "$2" >in.vfd
>     vfdc --model "$1" in.vfd 2>&1 | sed -n 's/.*error: //p'
> }
$ many() { awk -v count="$1" -v text="$2" 'BEGIN { while (count--) printf text, count }'; }
$ mono=GU256X64C-D903M

# Work is counted for each outermost loop, so two may do what one may not.
$ long="const s = \"$(many 100000 x)\";"
$ refused $mono "$long for i in 0..2000 { length(s); }"
one loop, call or program handles too many commands, characters and dots
[1]
$ refused $mono "$long for i in 0..1000 { length(s); } for i in 0..1000 { length(s); }"
$ refused $mono "$long loop { text(s); }"
one loop, call or program handles too many commands, characters and dots
[1]
$ refused $mono 'def f(s) { f(s + s); } f([1]);'
a list has 0 to 1048576 items, not 2097152
[1]
$ refused $mono 'loop { var a[1000000]; }'
values and commands take more than 128 MB
[1]
$ refused $mono "const a = $(many 20000 '(')1;"
this is nested more than 1000 deep
[1]
$ chain() { echo "extern var a = 0; program p { $(many "$1" 'if (a == %d) { emit(a); } else ') {} } run(p);"; }
$ refused $mono "$(chain 900)"; refused $mono "$(chain 1100)"
calls, blocks and operators are nested more than 1000 deep
[1]
$ refused $mono "const a = 1$(many 900000 +1);"
the source is too long: parsed, it takes more than 176 MB
[1]
$ for i in $(seq 70); do echo "include \"$((i + 1)).vfd\";" >$i.vfd; done
$ refused $mono 'include "1.vfd";'
includes are nested more than 64 deep
[1]

# Files.
$ truncate -s 1G huge && cp huge huge.vfo
$ vfdc huge
vfdc: error: 'huge' is larger than the limit of 16 MB
[1]
$ refused $mono 'image a = "huge"; font b = "huge"; program c = "huge";'
'huge' is larger than the limit of 128 MB
'huge' is larger than the limit of 128 MB
'huge' is larger than the limit of 128 MB
[1]
$ vfdld huge.vfo
vfdld: error: 'huge.vfo' is larger than the limit of 512 MB
[1]
$ vfdrun --state huge
vfdrun: error: 'huge' is larger than the limit of 512 MB
[1]
$ vfddump /dev/zero
vfddump: error: '/dev/zero' is larger than the limit of 232 MB for a pipe or a device
[1]
$ truncate -s 60M large
$ refused $mono 'program a = "large"; program b = "large";'
pictures, blobs and letters take more than 72 MB, far more than GU256X64C-D903M holds
[1]
$ refused $mono "$(many 101 "font f%d = \"$SOURCE/tests/cases/text/tiny.bdf\";")"
a source may declare at most 100 fonts
[1]

# Pictures.
$ echo 'P1 16384 16384' >claim.pbm
$ refused $mono 'image a = "claim.pbm";'
claim.pbm: the picture is too large: 16384x16384
[1]
$ { echo 'P5 64 64 255' && head -c 4096 /dev/zero; } >sheet.pgm
$ refused $mono 'image a = "sheet.pgm" (width: 16384);'
sheet.pgm: 16384×16384 is too large for a picture
[1]
$ refused $mono 'image a = "sheet.pgm" (columns: 64, rows: 64, width: 200);'
sheet.pgm: its frames come to more than 67108864 pixels
[1]

# A loop ends at its first error, and does not run on to a limit.
$ refused $mono 'for i in 0..2000000000 { nonesuch(); }'
there is no statement or def called 'nonesuch'
[1]

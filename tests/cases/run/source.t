# vfdrun compiles a source itself, with --model, -I and -D, and leaves no file.
$ mkdir lib tmp; export TMPDIR="$PWD/tmp"
$ echo 'const WORD = "Hello";' >lib/word.vfd
$ echo 'target "GU140X32F-D903S"; include "word.vfd"; text(WORD, " ", WIDTH);' >a.vfd
$ PATH=/nowhere "$BUILD/vfdrun" a.vfd -I lib --text
Hello 140
$ vfdrun a.vfd -I lib -D 'WORD="Bye"' --model GU256X64C-D903M --text
Bye 256
$ vfdrun a.vfd 2>err; echo $?; head -n 1 err
1
a.vfd:1:35: error: cannot find 'word.vfd'
[1]
$ ls -A tmp; test -e a.bin
[1]

# It finds the standard library as vfdc does.
$ echo 'include "colors.vfd"; text(HAS_COLOR);' >b.vfd; vfdrun b.vfd --model GU140X32F-D903S --text
0

# Options that do not suit.
$ vfdrun b.vfd --input-charset nonesuch
vfdrun: error: unknown character set 'nonesuch'
[2]
$ vfdrun a.bin -I lib
vfdrun: error: -I and -D go with a .vfd source
[2]
$ vfdrun a.vfd --live -o a.png
vfdrun: error: --live only shows a source: it writes and checks nothing
vfdrun: note: compile the source with vfdc, and run the image
[2]

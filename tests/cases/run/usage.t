# Mistakes on the command line.
$ printf 'Hello' >hello
$ run() { vfdrun --model GU128X32D-D903S "$@"; }
$ vfdrun
vfdrun: error: nothing to run
vfdrun: note: give an image, a raw stream with --model, or --state
[2]
$ vfdrun hello
vfdrun: error: hello: not a vfdtools image
vfdrun: note: vfdc makes an image; a raw stream needs --model
[1]
$ vfdrun missing.bin
vfdrun: error: cannot read 'missing.bin': No such file or directory
[1]
$ vfdrun --model GU128X32D-D903 --text
vfdrun: error: unknown model 'GU128X32D-D903'
vfdrun: note: did you mean 'GU128X32D-D903S'?
[2]
$ run hello hello
vfdrun: error: expected one input file, not 2
[2]
$ run hello --at 5
vfdrun: error: --at takes a time such as 250ms or 1.5s, not '5'
[2]
$ run hello -o screen.jpg
vfdrun: error: -o writes .png, .ppm or .gif files, not '.jpg'
[2]
$ run hello --scale 4
vfdrun: error: --scale needs a picture to write: add -o FILE.png
[2]
$ run hello --scale 0 -o screen.png
vfdrun: error: --scale takes a number from 1 to 16, not '0'
[2]
$ run hello -o - --text
vfdrun: error: only one output can go to standard output
[2]
$ run - --events -
vfdrun: error: only one input can come from standard input
[2]
$ run hello --state -
vfdrun: error: --state is both read and written, so it cannot be '-'
[2]
$ run hello --replies ./hello
vfdrun: error: the output './hello' is also an input
[2]
$ run hello -o new.png --state new.png
vfdrun: error: two outputs would both go to 'new.png'
[2]
$ run hello --text >/dev/full
vfdrun: error: cannot write standard output: No space left on device
[1]

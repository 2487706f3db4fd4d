$ M='--model GU256X64C-D903M'
$ echo 'image mark = "mark.pbm" (address: 0x2000); macro show (slot: 3, idle: 140ms) { draw(mark, 0, 0); }' >art.vfd
$ echo 'extern image mark; extern macro show; extern macro never; draw(mark, 1, 2); home(); run(show);' >main.vfd
$ vfdc $M -c art.vfd main.vfd

# The linker fills in the address, the size, the slot and the idle time.
$ vfdld main.vfo art.vfo --format stream -o - | tail -c 29 | hex
1F 28 64 20 01 00 02 00 01 00 20 00 02 00 00 00 00 00 03 00 0A 00 01 0B
1F 5E 03 00 0A

# Linking objects gives the same image as compiling in one go, from any folder.
$ vfdld main.vfo art.vfo -o apart.bin
$ mkdir elsewhere; (cd elsewhere && vfdc $M ../main.vfd ../art.vfo -o ../together.bin)
$ cmp apart.bin together.bin
$ vfdld main.vfo
main.vfd:1: error: no object defines image 'mark'
main.vfd:1: error: no object defines macro 'show'
[1]
$ vfdld art.vfo art.vfo
art.vfd:1: error: 'show' is defined twice
art.vfd:1: note: it is also defined here; other sources can name it with 'extern'
[1]
$ echo 'extern image mark (width: 4, height: 10); extern image show; draw(mark); draw(show);' >wrong.vfd
$ vfdc $M wrong.vfd art.vfo
wrong.vfd:1:14: error: 'mark' is declared as 4×10, but it is 3×10
    1 | extern image mark (width: 4, height: 10); extern image show; draw(mark); draw(show);
      |              ^~~~
art.vfd:1: note: it is defined here
wrong.vfd:1:56: error: 'show' is declared with 'extern image', but defined with 'macro'
    1 | extern image mark (width: 4, height: 10); extern image show; draw(mark); draw(show);
      |                                                        ^~~~
art.vfd:1: note: it is defined here
[1]
$ vfdc --model GU140X32F-D903S -c main.vfd -o small.vfo && vfdld art.vfo small.vfo
vfdld: error: input 2 is for GU140X32F-D903S, but the first is for GU256X64C-D903M
[1]
$ head -c 60 art.vfo >cut.vfo; vfdld cut.vfo main.vfd
vfdld: error: cut.vfo: the object is truncated: 60 of its 262 bytes are there
vfdld: error: main.vfd: not a vfdtools object
vfdld: note: 'vfdc -c' makes an object from a source
[1]
$ ls *.bin
apart.bin
together.bin

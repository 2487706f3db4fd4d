# A GU-7000 stores nothing: pictures go inline, and `run` sends the macro's commands once.
$ M=GU140X16J-7003D
$ compiled $M 'image mark = "mark.pbm" (invert: true); macro m { draw(mark, 1, 2); home(); text("A"); } run(m);'
1F 28 64 21 01 00 02 00 03 00 0A 00 01 B0 80 60 C0 A1 40 0B 41
$ compiled $M 'image mark = "mark.pbm" (store: from); macro m (autostart: true) { home(); }'
in.vfd:1:33: error: GU140X16J-7003D has no FROM for pictures
    1 | image mark = "mark.pbm" (store: from); macro m (autostart: true) { home(); }
      |                                 ^~~~
in.vfd:1:33: note: 'store: inline' sends the picture each time it is drawn
in.vfd:1:33: note: the host's firmware can keep the bytes and send them: see --format c
in.vfd:1:60: error: GU140X16J-7003D stores no macros, so one cannot have 'autostart'
    1 | image mark = "mark.pbm" (store: from); macro m (autostart: true) { home(); }
      |                                                            ^~~~
in.vfd:1:60: note: the host's firmware can keep the bytes and send them: see --format c
[1]

# The host's firmware keeps the bytes instead.
$ echo 'macro greet { text("Hi"); } clear();' >panel.vfd
$ vfdc --model $M panel.vfd --format c
$ cat >host.c <<'END'
> #include "panel.c"
> #include <stdio.h>
> int main(void)
> {
>     fwrite(panel_live.bytes, 1, panel_live.size, stdout);
>     fwrite(panel_macro_greet.bytes, 1, panel_macro_greet.size, stdout);
>     return (int)panel_flash.size;
> }
> END
$ cc -Wall -Wextra -pedantic -Werror host.c -o host && ./host | hex
0C 48 69

# A sibling is described by its sizes, which travel with the image.
$ echo 'target "GU-7000" (width: 112, height: 16, memory_width: 256, generation: D); text(WIDTH, "x", HEIGHT);' >sibling.vfd
$ vfdc sibling.vfd --map - | first 1; vfdrun --text sibling.bin
GU-7000,width=112,height=16,memory_width=256,generation=D
112x16
$ vfdc sibling.vfd --model GU256X32D-3900 && vfdrun --text sibling.bin
256x32
$ echo 'target "GU-7000" (width: 112);' | vfdc -
<stdin>:1:8: error: GU-7000 needs the option 'height'
    1 | target "GU-7000" (width: 112);
      |        ^~~~~~~~~
<stdin>:1:8: note: options follow the name: (height: 256) in a source, and ,height=256 after --model
[1]
$ echo 'target "GU-7000" (width: 112, height: 12, memory_width: 256);' | vfdc -
<stdin>:1:8: error: 'height' of GU-7000 must be 8 to 128 in steps of 8, not 12
    1 | target "GU-7000" (width: 112, height: 12, memory_width: 256);
      |        ^~~~~~~~~
[1]

$ . ./scenes.sh
$ golden label; agrees label; steady label
$ agrees typeface; steady typeface
$ shown GU140X16J-7003D 'include "labels.vfd"; text_centered("A long first text", 8); text_centered("Hi", 8);'

         Hi
$ echo 'include "labels.vfd"; text_boxed(0, 0, 30, 16, "Too long");' >in.vfd
$ vfdrun --model $MONO in.vfd --text 2>&1 | sed -n 's/.*warning: //p; /^ *Too$/p'
"Too long" is 56 dots wide, and its box has room for 28, so it is cut off [-Wclipped]
Too
$ refused GU256X64D-3900 'text_boxed(0, 0, 60, 16, "Off a row");'
assertion failed: this model writes text only at a multiple of ROW_HEIGHT, and none suits this box
[1]

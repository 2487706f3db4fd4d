$ . ./scenes.sh
$ golden label; agrees label; steady label
$ agrees typeface; steady typeface
$ shown GU140X16J-7003D 'include "labels.vfd"; text_centered("A long first text", 8); text_centered("Hi", 8);'

         Hi
$ refused $MONO 'text_boxed(0, 0, 20, 16, "Too long");'
assertion failed: the text is wider than its box
[1]
$ refused GU256X64D-3900 'text_boxed(0, 0, 60, 16, "Off a row");'
assertion failed: this model writes text only at a multiple of ROW_HEIGHT, and none suits this box
[1]

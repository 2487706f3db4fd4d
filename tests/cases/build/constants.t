# The header has the numbers that the user's files declare at their top level.
$ echo 'const START = 1; const STOP = START + 1;' >protocol.vfd
$ cat >panel.vfd <<'END'
> target "GU256X64C-D903M";
> include "protocol.vfd";
> include "widgets.vfd";
> const low = -40; const Low = 1 << 31; const SPEED = 3; const MARGIN = 4;
> const NAME = "kettle"; const PAUSE = 1s;
> def inner() { const HIDDEN = 5; }
> inner();
> program main { const LOCAL = 6; emit(START, LOCAL); }
> END
$ echo 'target "GU256X64C-D903M"; include "protocol.vfd"; const MARGIN = 8;' >other.vfd
$ vfdc -c -D SPEED=7 -D UNDECLARED=1 panel.vfd && vfdc -c other.vfd
$ vfdld panel.vfo other.vfo --format c -o panel.c --header panel.h && grep 'CONST\|MARGIN' panel.h
#define PANEL_CONST_START 1
#define PANEL_CONST_STOP 2
#define PANEL_CONST_low (-40)
#define PANEL_CONST_Low (-2147483647 - 1)
#define PANEL_CONST_SPEED 7
/* No MARGIN: the sources give it different values. */
$ printf '#include "panel.h"\n#include "panel.c"\nchar fits[PANEL_CONST_STOP-PANEL_CONST_low == 42 ? 1 : -1];\n' |
>     cc -Wall -Werror -fsyntax-only -xc -

# Setting switch 19 to 81h makes Program Macro 1 start at power-on.
$ starting() { printf '\037(e\001IN\037(e\003\023%b\037(e\002OUT%s' "$1" "${2-}" >stream; }
$ warnings() { vfdflash --dry-run --model "$1" stream >/dev/null; }
$ starting '\0201'
$ warnings GU256X64C-D903M
vfdflash: warning: a Program Macro will start at every power-on, and the host cannot stop it
vfdflash: note: DS-1900-0002 gives no way back in but the END of the Program Macro itself (5.2.9.2); before you rely on the TEST jumper (6.1), see DS-1900-0004
$ warnings GU256X64D-3900
vfdflash: warning: a Program Macro will start at every power-on, and the host cannot stop it
vfdflash: note: DS-954-0001 gives no way back in; before you rely on the TEST terminal (section 2) or DIP switch 7 (5.1.4), see DS-954-0003
$ warnings GTWV070C3A00PA
vfdflash: warning: a Program Macro will start at every power-on, and the host cannot stop it
vfdflash: note: to get back in, short jumper J7 and cycle the power (DS-2007-0009 4.1.2)
$ vfdflash --port sim:state --model GTWV070C3A00PA stream
vfdflash: warning: a Program Macro will start at every power-on, and the host cannot stop it
vfdflash: note: to get back in, short jumper J7 and cycle the power (DS-2007-0009 4.1.2)
# So does 8Fh on a GU-D, by its I/O port. A normal macro and a value out of range are harmless.
$ starting '\0217'; warnings GU256X64C-D903M 2>&1 | first 1
vfdflash: warning: a Program Macro will start at every power-on, and the host cannot stop it
$ starting '\0001'; warnings GU256X64C-D903M
$ starting '\0205'; warnings GU256X64C-D903M
# What follows the restart depends on the Program Macro.
$ starting '\0201' Hello; warnings GTWV070C3A00PA
vfdflash: warning: a Program Macro will start at every power-on, and the host cannot stop it
vfdflash: note: to get back in, short jumper J7 and cycle the power (DS-2007-0009 4.1.2)
vfdflash: warning: what follows the restart can be sent only if the Program Macro ends within --timeout

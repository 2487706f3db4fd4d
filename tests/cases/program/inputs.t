$ ran() { printf '%s\n' "$2" >in.vfd; vfdc --model "$1" in.vfd && vfdrun --strict --events events in.bin -o /dev/null; }
$ watch='var old = 0; loop { const now = touched_area(); if (now != old) emit(now, pressed(2)); old = now; wait(50ms); }'
$ printf '100ms press 2\n300ms release 2\n500ms press 11\n700ms release 11\n' >events
$ ran GU256X64C-D903M "program p { $watch } run(p);"
emit 2 1
emit 0 0
emit 11 0
emit 0 0

# On a panel, a tap between two looks is not lost.
$ printf '110ms touch 120 40\n120ms release\n300ms touch 20 20\n500ms release\n' >events
$ areas='touch_area(1, 0, 0, 100, 100); touch_area(2, 100, 0, 100, 100);'
$ ran LC070LA1RB "program p { $areas $watch } run(p);" | tee lc070
emit 2 1
emit 0 0
emit 1 0
emit 0 0
$ ran GTWQ043C3A00PA "program p { $areas $watch } run(p);" | cmp - lc070
$ ran GTWQ043C3A00PA "program p { $watch } $areas run(p);" | cmp - lc070
$ ran GTWQ043C3A00PA 'program p { while (!touched()) { wait(5ms); } emit(touch_x(), touch_y()); } run(p);'
emit 120 40

# Ports and memory. A touch report that comes before a reply is not taken for it.
$ echo '0s port 0 0x0E' >events
$ ran GU256X64D-3900 'program p { wait(100ms); emit(port(0), read_port(0)); } run(p);'
emit 14 14
$ printf 'ABC' >table.dat; echo '90ms touch 40 40' >>events
$ ran GTWQ043C3A00PA 'blob small = "table.dat"; blob far = "table.dat" (store: from2, address: 0x1000010);
> program p { var i = 2; wait(100ms); poke(i + 1000, 99); emit(peek(1002), port(0)); emit(peek(small, i), peek(far, i - 1)); emit(touched()); }
> run(p);'
emit 99 14
emit 67 66
emit 1 0

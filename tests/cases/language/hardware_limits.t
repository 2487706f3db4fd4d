# Port 1 of a GU-39xx is for input only.
$ N=GU256X64D-3900
$ compiled $N 'port_direction(1, 0); port_direction(0, 1); port_output(0, 1);'
1F 28 70 01 01 00 1F 28 70 01 00 01 1F 28 70 10 00 01
$ compiled $N 'port_direction(1, 1);'
in.vfd:1:16: error: port 1 of GU256X64D-3900 is for input only
    1 | port_direction(1, 1);
      |                ^
[1]
$ compiled $N 'port_output(1, 0);'
1F 28 70 10 01 00
$ shown $N 'program p { var v = 0; loop { port_direction(1, v); emit(1, v); v++; } } run(p);'
emit 1 0
in.vfd:1:31: error: port 1 is for input only
[1]

# A fade counts half seconds, and a long wait 0.47 s.
$ compiled GTWV070C3A00PA 'fade_out(10s); fade_in(10s, 0, 0); long_wait(10s);'
1F 28 61 A6 14 1F 28 61 A5 14 00 00 00 00 1F 28 61 01 15

# Only the end of a blink may have times of 0, and only where the vendor's library sends them.
$ compiled GU128X32D-D903S 'blink(steady, 0ms, 0ms);'
1F 28 61 11 00 00 00 00
$ compiled GU128X32D-D903S 'blink(blank, 0ms, 0ms);'
in.vfd:1:14: error: 'on_time' of 'blink' must be 14ms to 3570ms on GU128X32D-D903S
    1 | blink(blank, 0ms, 0ms);
      |              ^~~
[1]
$ compiled $N 'blink(steady, 0ms, 0ms);'
in.vfd:1:15: error: 'on_time' of 'blink' must be 14ms to 3570ms on GU256X64D-3900
    1 | blink(steady, 0ms, 0ms);
      |               ^~~
[1]

# A GU-7000 with flash would enter memory re-write mode.
$ compiled GU140X16J-7003D 'raw(x"1C 7C 4D D0", "MODEIN");'
in.vfd:1:1: error: these bytes are 'rewrite_begin', which can ruin a module
    1 | raw(x"1C 7C 4D D0", "MODEIN");
      | ^~~
[1]
$ printf '\034|M\320MODEIN' | vfdflash --port sim:state --model GU140X16J-7003D --force -
vfdflash: error: <stdin>: the stream enters memory re-write mode at offset 0
vfdflash: note: that mode is the factory's, and can ruin a module
[1]

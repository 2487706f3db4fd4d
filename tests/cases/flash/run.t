# The program emits 700 / level whenever level changes, and ends when it is negative.
$ sample() { "$BUILD/tests/flasher/write_program" "$1" >"$2"; }
$ sample GU256X64C-D903M main.bin
$ vfdflash --port sim:state main.bin
vfdflash: note: program 'main' is not stored on the module: it runs only with --run, or in your firmware
$ vfdflash --port sim:state --run
vfdflash: error: --run needs a file
[2]
$ "$BUILD/tests/flasher/write_sample" | vfdflash --port sim:unwritten --run -; ls unwritten
vfdflash: error: <stdin>: --run needs a program, and there is none
vfdflash: note: macros and Program Macros run on the module, without --run
ls: cannot access 'unwritten': No such file or directory
[1 2]
# Each line is answered before the next is written, so the output must be flushed.
$ mkfifo in out
$ start() { vfdflash --run "$@" <in >out 2>messages & host=$!; exec 3>in 4<out; hear; }
$ hear() { read -r line <&4; echo "$line"; }
$ finish() { exec 3>&-; wait $host; ended=$?; cat messages - <&4; return $ended; }
$ start --port sim:state main.bin
emit 1 100
$ echo 'level 0x64' >&3; hear
emit 1 7
$ printf 'level\nlevel 1 2\n\nlevel high\nlevel 2147483648\ndepth 1\nlevel\0 1\nlevel%131072s\n level\t2\r\n' x >&3; hear
emit 1 350
$ printf 'level -1' >&3; finish
vfdflash: warning: input line 2 is skipped: expected NAME VALUE
vfdflash: warning: input line 3 is skipped: expected NAME VALUE
vfdflash: warning: input line 5 is skipped: 'high' is not a 32-bit number
vfdflash: warning: input line 6 is skipped: '2147483648' is not a 32-bit number
vfdflash: warning: input line 7 is skipped: program 'main' has no extern variable 'depth'
vfdflash: warning: input line 8 is skipped: it is not text
vfdflash: warning: input line 9 is skipped: it has more than 131072 bytes
# A fault is shown at its line.
$ start --port sim:state main.bin
emit 1 100
$ echo 'level 0' >&3; finish
main.vfd:3:1: error: division by zero
[1]
# The end of the input does not end it, and a signal does.
$ start --port sim:state main.bin
emit 1 100
$ exec 3>&-; sleep 0.1; kill -INT $host; finish
# Nor does it need an input at all.
$ vfdflash --port sim:state --run main.bin <&- >out 2>messages & host=$!
$ exec 4<out; hear; kill $host; finish
emit 1 100
# An output that fails ends it.
$ vfdflash --port sim:state --run main.bin </dev/null >/dev/full
vfdflash: error: cannot write the output: No space left on device
[1]
# Every family, and packets.
$ for model in GU256X64D-3900 GU140X16J-7003D GTWV070C3A00PA LC070LA1NB; do
>     sample $model other.bin; start --port sim:$model other.bin; kill $host; finish || echo failed
> done
emit 1 100
emit 1 100
emit 1 100
emit 1 100
$ sample GU256X64D-3900 other.bin; start --port sim:packets --address 3 --flow cts other.bin; kill $host; finish
emit 1 100
# Over a pseudo-terminal.
$ vfdrun --pty port --model GU256X64C-D903M --text >screen 2>&1 & module=$!
$ for _ in $(seq 500); do [ -e port ] || sleep 0.02; done
$ start --port port main.bin; kill $host; finish
emit 1 100
$ vfdflash --port port | first 1; kill $module; wait $module; tail -n 1 screen
model:     GU256X64C-D903M
Go

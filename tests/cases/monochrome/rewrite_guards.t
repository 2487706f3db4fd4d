# The command that enters memory re-write mode cannot be put together from pieces.
$ M=GU140X32F-7903
$ echo 'raw(x"1C 7C 4D D0");' | vfdc -c --model $M - -o start.vfo
$ echo 'raw("MODEIN");' | vfdc -c --model $M - -o end.vfo
$ for format in stream c; do vfdld start.vfo end.vfo --format $format -o joined; done
vfdld: error: once linked, the stream holds 'rewrite_begin'
vfdld: note: that enters memory re-write mode, which can ruin a module
vfdld: error: once linked, the stream holds 'rewrite_begin'
vfdld: note: that enters memory re-write mode, which can ruin a module
[1]
$ test ! -e joined
$ vfdld start.vfo end.vfo -o joined.bin && vfdflash --port sim:state --force joined.bin
vfdflash: error: joined.bin: the stream enters memory re-write mode at offset 0
vfdflash: note: that mode is the factory's, and can ruin a module
[1]

# One byte is enough for the next stream to finish.
$ printf 'A\034' | vfdflash --port sim:state --model $M --force -
vfdflash: error: <stdin>: the stream starts to enter memory re-write mode at offset 1
vfdflash: note: the next stream could finish that, which can ruin a module
[1]

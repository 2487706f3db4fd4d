# Mistakes on the command line are status 2.
$ vfdflash screen.bin
vfdflash: error: no port given
vfdflash: note: name one, as in --port /dev/ttyUSB0 or --port sim:STATE
[2]
$ vfdflash --dry-run
vfdflash: error: --dry-run needs a file
[2]
$ vfdflash --port sim:state a.bin b.bin
vfdflash: error: 2 files given; one is flashed at a time
[2]
$ vfdflash --port sim:
vfdflash: error: sim: needs the name of a state file, as in sim:STATE
[2]
$ vfdflash --port sim:state --flow xon
vfdflash: error: --flow takes none, cts or dsr, not 'xon'
[2]
$ vfdflash --port sim:state --baud 0
vfdflash: error: --baud takes a number from 300 to 4000000, not '0'
[2]
$ vfdflash --port sim:state --timeout 0
vfdflash: error: --timeout takes seconds above 0, not '0'
[2]
$ vfdflash --port sim:state --timeout soon
vfdflash: error: --timeout takes seconds above 0, not 'soon'
[2]
$ vfdflash --port sim:state --model GU256X64C-D903
vfdflash: error: unknown model 'GU256X64C-D903'
vfdflash: note: did you mean 'GU256X64C-D903M'?
[2]

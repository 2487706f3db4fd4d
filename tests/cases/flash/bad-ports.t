# A port that is not there, or is not a port, is status 3.
$ "$BUILD/tests/flasher/write_sample" >sample.bin
$ vfdflash --port missing sample.bin
vfdflash: error: cannot open 'missing': No such file or directory
vfdflash: note: check that the adapter is plugged in; --list-ports shows what there is
[3]
$ vfdflash --port sample.bin
vfdflash: error: 'sample.bin' is not a serial port
vfdflash: note: --port takes a device such as /dev/ttyUSB0, or sim:STATE
[3]
$ vfdflash --port sim:missing
vfdflash: error: there is no state file 'missing'
vfdflash: note: with an image or --model, it is created as a blank module
[3]

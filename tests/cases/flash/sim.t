# Flashing is silent, and what it stores outlives a power cut.
$ "$BUILD/tests/flasher/write_sample" >sample.bin
$ vfdflash --port sim:state sample.bin
$ vfdrun --state state --at 1s --text
Hi
# Identifying changes nothing.
$ cp state before
$ vfdflash --port sim:state
model:     GU256X64C-D903M
screen:    256x64
product:   GU256X64C-D903M
firmware:  F110
autostart: 0x01
$ cmp state before
# Flashing again interrupts the power-on macro, and gives the same module.
$ vfdflash --port sim:state --flow cts --verify full sample.bin
vfdflash: warning: GU256X64C-D903M has no way to read back 2 of the 3 writes
$ cmp state before

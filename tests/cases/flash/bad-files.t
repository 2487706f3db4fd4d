# A bad file is refused before the port is opened, so no state is created.
$ "$BUILD/tests/flasher/write_sample" >sample.bin
$ head -c 40 sample.bin >short.bin
$ vfdflash --port sim:state short.bin
vfdflash: error: short.bin: the image is truncated: 40 of its 118 bytes are there
[1]
$ sed 's/Hi/Ho/' sample.bin >corrupt.bin
$ vfdflash --port sim:state corrupt.bin
vfdflash: error: corrupt.bin: the image is corrupt: its CRC does not match
[1]
$ vfdflash --port sim:state missing.bin
vfdflash: error: cannot read 'missing.bin': No such file or directory
[1]
$ echo Hello | vfdflash --port sim:state -
vfdflash: error: <stdin>: not a vfdtools image
vfdflash: note: vfdc makes an image; a raw stream needs --model
[1]
$ printf 'Hi\037$\001' | vfdflash --port sim:state --model GU256X64C-D903M -
vfdflash: error: <stdin>: the stream ends inside the command at offset 2
vfdflash: note: the module would take whatever comes next for the rest of it; --force sends it all the same
[1]
$ printf '\034|M\320MODEIN' | vfdflash --port sim:state --model GU256X64C-D903M --force -
vfdflash: error: <stdin>: the stream enters memory re-write mode at offset 0
vfdflash: note: that mode is the factory's, and can ruin a module
[1]
$ test -e state
[1]
# A file that is no state is left as it is.
$ cp sample.bin other
$ vfdflash --port sim:other sample.bin
vfdflash: error: other: not a vfdtools state file
[1]
$ cmp other sample.bin
# On a full disk the old state stays, and no partial file is left.
$ mkdir disk
$ vfdflash --port sim:disk/state --model GU256X64C-D903M >/dev/null
$ cp disk/state before
$ (ulimit -f 0; vfdflash --port sim:disk/state sample.bin || echo "status $?") 2>&1 | cat
vfdflash: error: cannot write 'disk/state': File too large
status 1
$ cmp disk/state before
$ ls disk
state

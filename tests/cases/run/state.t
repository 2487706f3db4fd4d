# A raw stream stores a power-on macro, and what follows the restart is not lost.
$ printf '\037(e\001IN\037(e\022\001\006\000\000\000stored\037(e\003\023\001\037(e\002OUTlive' >flash
$ vfdrun --model GU140X32F-D903S flash --state module --text
live
$ vfdrun --state module --text
stored

# The state is for one model, and a failed run leaves it as it was.
$ cp module before
$ vfdrun --model GU256X64C-D903M flash --state module
vfdrun: error: the module in 'module' is a GU140X32F-D903S, not a GU256X64C-D903M
[4]
$ printf '\037(e\001IN\037(e\003\023\000\037z' >undo
$ vfdrun --model GU140X32F-D903S undo --state module --strict
vfdrun: error: byte 12: GU140X32F-D903S has no command 1F 7A
[1]
$ vfdrun --model GU140X32F-D903S undo --state module -o missing/screen.png
vfdrun: error: cannot write 'missing/screen.png': No such file or directory
[1]
$ vfdrun --model GU140X32F-D903S undo --state module --replies /dev/full
vfdrun: error: cannot write '/dev/full': No space left on device
[1]
$ cmp module before && ls module*
module

# Bad state files.
$ vfdrun --state missing
vfdrun: error: cannot read 'missing': No such file or directory
vfdrun: note: to make a new module, give an image or --model too
[1]
$ head -c 40 module >cut; vfdrun --state cut
vfdrun: error: cut: the state file is truncated: 40 of its 153 bytes are there
[1]
$ sed 's/stored/stoned/' module >corrupt; vfdrun --state corrupt
vfdrun: error: corrupt: the state file is corrupt: its CRC does not match
[1]
$ vfdrun --state flash
vfdrun: error: flash: not a vfdtools state file
[1]

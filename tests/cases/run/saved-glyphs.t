# A saved character, a user font and the switches that select them outlive a power cut.
$ printf '\033&\001AA\001\377\037(e\001IN\037(e\021\001\037(e\023\001\000\377' >flash
$ head -c 766 /dev/zero >>flash
$ printf '\037(e\003\020\001\037(e\003\001\377\037(e\002OUT' >>flash
$ vfdrun --model GU256X32D-3900 flash --state module --strict --text
$ printf '\037(f\021\010\000\001\000\001\377\000\000\000\000\000\000\377' >bars
$ vfdrun --model GU256X32D-3900 bars --strict -o bars.png
$ printf '\033%%\001A\200' >text
$ vfdrun --model GU256X32D-3900 text --state module --strict --expect bars.png

# Pictures in RAM do not.
$ cp module before
$ printf '\037(f\001\000\000\000\001\000\000\377' >ram
$ vfdrun --model GU256X32D-3900 ram --state module --strict --text
$ cmp module before

# A file of a later version is refused by its name and version, and left as it is.
$ for kind in vfo bin state; do edited gu-d-1.$kind '1s/\(VFD[A-Z]\{3\}\)\x01/\1\x63/' >new.$kind; done
$ vfdld new.vfo -o out.bin
vfdld: error: new.vfo: the object has format version 99, and this release reads up to version 2
vfdld: note: a newer vfdtools wrote it, or it is corrupt
[1]
$ vfdc new.vfo -o out.bin
vfdc: error: new.vfo: the object has format version 99, and this release reads up to version 2
vfdc: note: a newer vfdtools wrote it, or it is corrupt
[1]
$ vfddump new.vfo
vfddump: error: new.vfo: the object has format version 99, and this release reads up to version 2
vfddump: note: a newer vfdtools wrote it, or it is corrupt
[1]
$ vfdrun new.bin
vfdrun: error: new.bin: the image has format version 99, and this release reads up to version 1
vfdrun: note: a newer vfdtools wrote it, or it is corrupt
[1]
$ vfddump new.bin
vfddump: error: new.bin: the image has format version 99, and this release reads up to version 1
vfddump: note: a newer vfdtools wrote it, or it is corrupt
[1]
$ vfdflash --port sim:out.state new.bin
vfdflash: error: new.bin: the image has format version 99, and this release reads up to version 1
vfdflash: note: a newer vfdtools wrote it, or it is corrupt
[1]
$ cp new.state kept.state; vfdrun --state new.state
vfdrun: error: new.state: the state file has format version 99, and this release reads up to version 1
vfdrun: note: a newer vfdtools wrote it, or it is corrupt
[1]
$ vfdflash --port sim:new.state gu-d-1.bin
vfdflash: note: program 'main' is not stored on the module: it runs only with --run, or in your firmware
vfdflash: error: new.state: the state file has format version 99, and this release reads up to version 1
vfdflash: note: a newer vfdtools wrote it, or it is corrupt
[1]
$ cmp new.state kept.state
# So is a program's bytecode, before anything is flashed.
$ edited gu-d-1.bin 's/VFDP\x01/VFDP\x63/' >code.bin
$ vfdrun code.bin --text >/dev/null
vfdrun: error: program 'main' has bytecode version 99, and this release runs up to version 2
vfdrun: note: a newer vfdtools wrote it, or it is corrupt
[1]
$ vfdflash --port sim:out.state --run code.bin
vfdflash: error: code.bin: program 'main' has bytecode version 99, and this release runs up to version 2
vfdflash: note: a newer vfdtools wrote it, or it is corrupt
[1]
$ vfddump code.bin >/dev/null
vfddump: warning: program main is damaged: its version is unknown
$ find . -name 'out.*'

$ echo 'target "GU140X32F-D903S"; text("a");' >a.vfd
$ vfdc
vfdc: error: no input files
[2]
$ vfdc a.vfd --modle X
vfdc: error: unknown option '--modle'
vfdc: note: did you mean '--model'?
[2]
$ vfdc a.vfd --model X
vfdc: error: unknown model 'X'
vfdc: note: 'vfdc --list-models' shows the models
[2]
$ vfdc a.vfd -Wcliped
vfdc: error: unknown warning '-Wcliped'
vfdc: note: did you mean '-Wclipped'?
[2]
$ vfdc -c a.vfd --map a.map
vfdc: error: -c does not link, so it takes none of vfdld's options
[2]
$ vfdc a.vfd -o a.vfd
vfdc: error: the output 'a.vfd' is also an input
[2]
$ vfdc missing.vfd
vfdc: error: cannot read 'missing.vfd': No such file or directory
[1]
$ vfdc --list-models | grep GU-D
GU128X32D-D903S    GU-D     128×32
GU140X32F-D903S    GU-D     140×32
GU256X64C-D903M    GU-D     256×64
GU256X128C-D903M   GU-D     256×128

# A full disk is an error, and then no output is left at all.
$ vfdc a.vfd -o /dev/full --map a.map
vfdc: error: cannot write '/dev/full': No space left on device
[1]
$ vfdc a.vfd -o - >/dev/full
vfdc: error: cannot write standard output: No space left on device
[1]
$ ls a.*
a.vfd

# A closed standard output is an error even when there is nothing to write.
$ echo 'target "GU256X64D-3900";' | vfdc - --format stream -o - >&-
vfdc: error: cannot write standard output: Bad file descriptor
[1]

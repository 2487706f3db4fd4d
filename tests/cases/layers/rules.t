# scripts/check-layers, on a made-up product. `unit FILE NAME CALLEE` compiles FILE.c, in which the
# function NAME calls CALLEE.
$ unit() {
>     mkdir -p "${1%/*}"
>     echo "void $3(void); void $2(void) { $3(); }" >"$1.c"
>     cc -w -fno-builtin -c "$1.c" -o "$1.o"
> }
$ check() { "$SOURCE/scripts/check-layers" . table; }
$ cat >table <<END
> tool: tool/middle
> tool/middle: tool/low tool/side
> tool/low: tool/syntax
> tool/side: lib/os
> tool/syntax: lib/os # a comment
> only tool/syntax: tool tool/middle
> lib/os:
> END

# With no objects there is nothing to check, which is not a pass.
$ check
check-layers: there are no objects in .; run make first
[2]

# Calls go down by any number of layers. C11 and other libraries are for all, and POSIX for lib/os.
$ unit tool/main start middle; unit tool/far far os_id; unit tool/middle/middle middle parse
$ unit tool/low/low low abort; unit tool/side/side side inflate; unit tool/syntax/parse parse sqrt
$ unit lib/os/id os_id getpid
$ check

# A call upwards, and a call sideways.
$ unit tool/low/bad bad middle; check
tool/low calls tool/middle, which is not below it:
    tool/low/bad.o uses middle of tool/middle/middle.o
[1]
$ unit tool/low/bad bad side; check
tool/low calls tool/side, which is not below it:
    tool/low/bad.o uses side of tool/side/side.o
[1]

# Two folders that call each other, and three that do so round a circle.
$ unit tool/low/bad bad middle; unit tool/middle/down down low; check
these folders call each other: tool/middle tool/low
tool/low calls tool/middle, which is not below it:
    tool/low/bad.o uses middle of tool/middle/middle.o
[1]
$ unit tool/low/bad bad start; check
these folders call each other: tool tool/middle tool/low
tool/low calls tool, which is not below it:
    tool/low/bad.o uses start of tool/main.o
[1]
$ rm tool/middle/down.?

# A name that is defined twice means the definition that the caller may use.
$ unit tool/twin os_id abort; unit tool/low/bad bad os_id; check
$ rm tool/twin.?

# A folder that is kept for some callers, though it is below others too.
$ unit tool/low/bad bad parse; check
tool/low calls tool/syntax, which is only for tool tool/middle:
    tool/low/bad.o uses parse of tool/syntax/parse.o
[1]

# What C11 lacks, from libc and libm, and under the names that _FORTIFY_SOURCE gives.
$ unit tool/low/bad bad getpid; unit tool/low/worse worse j0; unit tool/side/bad wrong _exit; check
tool/low uses what C11 lacks, which belongs in lib/os:
    tool/low/bad.o uses getpid
    tool/low/worse.o uses j0
tool/side uses what C11 lacks, which belongs in lib/os:
    tool/side/bad.o uses _exit
[1]
$ rm tool/low/worse.? tool/side/bad.?
$ unit tool/low/bad bad __memcpy_chk; check
$ unit tool/low/bad bad __read_chk; check
tool/low uses what C11 lacks, which belongs in lib/os:
    tool/low/bad.o uses __read_chk
[1]

# An object whose source has gone is left over from an earlier build.
$ rm tool/low/bad.c; check

# A folder that the table lacks, and a table with a circle in it.
$ unit tool/new/new new abort; check
tool/new has no row in the table
[1]
$ echo 'tool/new: tool/new' >>table; check
the table puts tool/new below itself
[1]

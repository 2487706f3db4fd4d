# A part number is read by its pattern, in any case.
$ named() { echo 'text(MODEL, " ", MEMORY_WIDTH);' >in.vfd; vfdc --model "$1" in.vfd && vfdrun --strict --text in.bin | paste -sd ''; }
$ named gu140x32f-7002; named GU140X16G-7003b; named GU140X16G-7003B,memory_width=512; named gu256x64k-3903
GU140X32F-7002 256
GU140X16G-7003B 140
GU140X16G-7003B 512
GU256X64K-3903 512
$ vfdc --list-models | grep GU140X32F
GU140X32F-D903S    GU-D     140×32
GU140X32F-7000     GU-7000  140×32   also -7003 -7032 -7050 -7053 -7000B -7003B
GU140X32F-7900     GU-79xx  140×32   also -7903 -7950 -7900B
$ vfdc --list-part-numbers | grep -c -e '-7[09]'
60
$ for model in $(vfdc --list-part-numbers | grep -e '-7[09]'); do vfdrun --text --model "$model" /dev/null; done

# Part numbers that take the same bytes stand for each other. Another generation or memory does not.
$ echo 'text("A");' >a.vfd; echo 'text("B");' >b.vfd
$ mixed() {
>     vfdc -c --model $1 a.vfd && vfdc -c --model $2 b.vfd && vfdld a.vfo b.vfo -o ab.bin && rm -f alike &&
>         vfdrun --state alike --model $2 --text && vfdrun --state alike --model $2 --text ab.bin
> }
$ mixed GU140X32F-7000B GU140X32F-7003BX; mixed GU256X64D-3900B GU256X64C-3901B
AB
AB
$ mixed GU140X32F-7003B GU140X32F-7003; mixed GU256X64C-7000 GU256X64D-7000
vfdld: error: input 2 is for GU140X32F-7003, but the first is for GU140X32F-7003B
vfdld: error: input 2 is for GU256X64D-7000, but the first is for GU256X64C-7000
[1]

# --model need not repeat the memory_width of an image, but an emulated module must have it.
$ vfdc --model GU112X16G-7003,memory_width=512 a.vfd && vfdrun --model GU112X16G-7003 --text a.bin
A
$ vfdrun --model GU112X16G-7003,memory_width=256 a.bin 2>&1 | first 1
vfdrun: error: a.bin: the image is for GU112X16G-7003,memory_width=512, not GU112X16G-7003,memory_width=256
[4]
$ vfdrun --state narrow --model GU112X16G-7003 --text && vfdrun --state narrow a.bin
vfdrun: error: the module in 'narrow' is a GU112X16G-7003, not a GU112X16G-7003,memory_width=512
[4]

# Advice stays within the family, and a series with another protocol is named.
$ for model in GU140X32F-7003Z GU256X32D-7000B GU140X32F-7806A GU128X64-800B GU128X128D-7203 cu20025ecpb-w1j; do named $model; done
vfdc: error: unknown model 'GU140X32F-7003Z'
vfdc: note: did you mean 'GU140X32F-7003'?
vfdc: error: unknown model 'GU256X32D-7000B'
vfdc: note: no GU-7000 of 256×32 is known; if the label says so, use 'target "GU-7000" (width: 256, height: 32, memory_width: 256, generation: B);'
vfdc: error: 'GU140X32F-7806A' is of the -7806A series, which has another protocol: that of the HD44780
vfdc: note: vfdtools cannot drive it; 'vfdc --list-models' shows the models
vfdc: error: 'GU128X64-800B' is of the GU-800 series, which has another protocol
vfdc: note: vfdtools cannot drive it; 'vfdc --list-models' shows the models
vfdc: error: 'GU128X128D-7203' is of the -7203 series, whose commands no document that we have describes
vfdc: note: vfdtools cannot drive it; 'vfdc --list-models' shows the models
vfdc: error: 'cu20025ecpb-w1j' is a character module of the CU series, which has another protocol
vfdc: note: vfdtools cannot drive it; 'vfdc --list-models' shows the models
[2]
$ named GU256X64D-3100
vfdc: error: unknown model 'GU256X64D-3100'
vfdc: note: the -31xx series is not supported, and may have other commands; 'vfdc --list-models' shows the models
[2]

# A first generation has no commands that draw at any dot, so it gets whole rows.
$ compiled GU140X16J-7003B 'dot(1, 2);'
1F 28 64 21 01 00 02 00 01 00 01 00 01 80
$ compiled GU140X16J-7003 'cursor(0, 0); dot(1, 2);'
1F 24 00 00 00 00 1F 77 01 1F 24 01 00 00 00 1F 28 66 11 01 00 01 00 01
20 1F 77 00
$ compiled GU140X16J-7003 'bit_image_at(1, 2, 1, 1, 0x80);' 2>&1 | first 1
in.vfd:1:1: error: GU140X16J-7003 has no 'bit_image_at'
[1]
$ compiled GU140X16J-7003 'text("A", x: 1, y: 2);' 2>&1 | first 1
in.vfd:1:20: error: on GU140X16J-7003 built-in characters start at a multiple of 8, not at 2
[1]
$ compiled GU140X16J-7003 'include "pages.vfd"; begin_page();' 2>&1 | sed -n '1s/.*error: //p'
assertion failed: GU140X16J-7003 has no command that copies a page to the screen
[1]

# The widgets give the same dots on every generation, from constants and in a program.
$ for scene in gauge icon progress_bar seven_segment typeface; do
>     for use in 'show(72);' 'extern var v = 72; program p { show(v); } run(p);'; do
>         printf 'include "%s";\n%s\n' "$SOURCE/tests/cases/stdlib/$scene.vfd" "$use" >in.vfd
>         for model in GU256X64D-7000 GU256X64D-7000B GU256X64D-7900; do
>             vfdc --model $model in.vfd && vfdrun --strict in.bin --at 5min -o in.ppm && cksum <in.ppm
>         done | uniq | wc -l
>     done | paste -sd ' ' | sed "s/^/$scene /"
> done
gauge 1 1
icon 1 1
progress_bar 1 1
seven_segment 1 1
typeface 1 1

# A scroll needs the true width of the memory.
$ compiled GU112X16G-7000 'scroll(-1);'
in.vfd:1:1: warning: this depends on the width of the display memory, which no document gives for this model [-Wunspecified]
    1 | scroll(-1);
      | ^~~~~~
in.vfd:1:1: note: give 'target' the option 'memory_width'; see vfdrun --reading memory-is-wider
1F 28 61 10 DE 00 01 00 00
$ compiled GU112X16G-7000,memory_width=512 'scroll(-1);'
1F 28 61 10 FE 03 01 00 00

# --model keeps a source's memory_width only for a screen of the same size.
$ echo 'target "GU112X16G-7000" (memory_width: 512);' >wide.vfd
$ for model in GU112X16G-7003B GU128X32D-7000 GU140X32F-7000; do vfdc wide.vfd --model $model --map - | first 1; done
GU112X16G-7003B,memory_width=512
GU128X32D-7000
GU140X32F-7000

# A GU-7000 that is given by its sizes is a D, with a warning, unless it names its generation.
$ echo 'target "GU-7000" (width: 112, height: 16, memory_width: 256); dot(1, 2);' >old.vfd
$ vfdc old.vfd --format stream -o - | hex; vfdc -Wno-generation old.vfd; vfdflash --port sim:old old.bin
old.vfd:1:8: warning: this GU-7000 has no 'generation', so it is taken for a D; an older one would get commands that it lacks, and more than its buffer holds [-Wgeneration]
    1 | target "GU-7000" (width: 112, height: 16, memory_width: 256); dot(1, 2);
      |        ^~~~~~~~~
old.vfd:1:8: note: name the module by its part number, or add the option 'generation': first, B or D
1F 28 64 21 01 00 02 00 01 00 01 00 01 80
vfdflash: warning: this GU-7000 has no 'generation', so it is taken for a D; an older one would get commands that it lacks, and more than its buffer holds
vfdflash: note: name the module by its part number, or add the option 'generation': first, B or D
$ echo 'target "GU-7000" (width: 112, height: 16, memory_width: 256, generation: first); dot(1, 2);' >new.vfd
$ vfdc new.vfd --map - | first 1; vfdflash --port sim:new new.bin
GU-7000,width=112,height=16,memory_width=256,generation=first

# The self-test counts only the questions that it can ask without a hidden area.
$ printf 's\n%.0s' {1..20} | vfdflash --port sim:small --model GU112X16G-7000B --self-test 2>&1 | grep -o 'Question.*:' | sed -n '1p;$p'
Question 1 of 12:
Question 12 of 12:

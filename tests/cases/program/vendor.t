# A Program Macro is stored as it is. DS-1900-0002: macro numbers from 80h, and switch 19.
$ M=GU256X64C-D903M
$ printf '\001\002\003' >small.dat; head -c 9000 /dev/zero | tr '\0' x >large.dat
$ compiled $M 'program p = "small.dat" (ram: true); run(p);'
1F 3A 03 00 01 02 03 1F 5E 80 00 00
$ echo 'program menu = "large.dat" (slot: 2, autostart: true); program other = "small.dat";' >menu.vfd
$ vfdc --model $M menu.vfd --map - | sed -n '/^Macros/,/autostart/p'
Macros:
  RAM            256  (free)
  slot 1           3  other  (Program Macro)
  slot 2-3      9000  menu  (Program Macro)
  slot 4        8192  (free)

Memory switches:
  19            0x82  autostart

# Only the linker knows whose an extern program is.
$ echo 'extern program other; run(other);' >main.vfd; echo 'program other { text("ours"); }' >ours.vfd
$ vfdc --model $M main.vfd menu.vfd --format stream -o - | tail -c 5 | hex
1F 5E 81 00 00
$ vfdc --model $M main.vfd ours.vfd -o ours.bin && vfdrun --strict --text ours.bin
ours

# Our own bytecode never goes into a slot.
$ compiled $M 'program p = "ours.bin";'
in.vfd:1:13: error: 'ours.bin' is a file of vfdtools, not a Program Macro from the vendor's compiler
    1 | program p = "ours.bin";
      |             ^~~~~~~~~~
[1]
$ compiled GU140X16J-7003D 'program p = "small.dat";'
in.vfd:1:9: error: GU140X16J-7003D stores no Program Macros
    1 | program p = "small.dat";
      |         ^
[1]

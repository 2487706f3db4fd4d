# A rule names every kind of file that a source reads.
$ M=GT480X272A-C903PA
$ mkdir art out; cp mark.pbm 'art/a b#c$d:e.pbm'; cp mark.pbm '50%=x|y.pbm'; echo data >table.dat
$ echo 'image a = "a b#c$d:e.pbm";' >art/parts.vfd
$ echo 'include "parts.vfd"; include "widgets.vfd"; font f = "tiny.bdf"; blob b = "table.dat";
> image odd = "50%=x|y.pbm";' >main.vfd
$ vfdc --model $M -I art -c main.vfd -o out/main.vfo -MMD -MP && cat out/main.d
vfdc: warning: Ninja cannot read the = of '50%=x|y.pbm' in a rule, and would rebuild every time [-Wdependency-name]
out/main.vfo: \
 main.vfd \
 art/parts.vfd \
 art/a\ b\#c$$d\:e.pbm \
 tiny.bdf \
 table.dat \
 50%$(if ,,=)x\|y.pbm
art/parts.vfd:
art/a\ b\#c$$d\:e.pbm:
tiny.bdf:
table.dat:
50\%$(if ,,=)x|y.pbm:
$ vfdc --model $M -I art -c main.vfd -MD -MF - -Wno-dependency-name | grep -c stdlib/widgets.vfd
1
# Make reads each name: it sees a change, and goes on when a file is gone.
$ printf 'out/main.vfo: ; @echo stale\ninclude out/main.d\n' >Makefile
$ unset MAKEFLAGS MAKELEVEL; make
make: 'out/main.vfo' is up to date.
$ for file in art/* 50* table.dat tiny.bdf; do make -W "$file"; done
stale
stale
stale
stale
stale
$ mv art gone; mv 50* gone; make; mv gone/50* .; mv gone art
stale
# Targets, and the rule's file.
$ echo 'image a = "mark.pbm";' >a.vfd; echo 'include "a.vfd";' >b.vfd
$ vfdc --model $M -c a.vfd -MD -MF - -MT '$(A) b' -MTc -MQ '$(D) e'
$(A) b c $$(D)\ e: \
 a.vfd \
 mark.pbm
$ vfdc --model $M -c a.vfd b.vfd -MD && cat a.d b.d
a.vfo: \
 a.vfd \
 mark.pbm
b.vfo: \
 b.vfd \
 a.vfd \
 mark.pbm
$ vfdc --model $M -c a.vfd b.vfd -MD -MF both.d && cat a.d b.d | cmp - both.d
$ vfdc --model $M a.vfo b.vfd -MD -MP -o 'out/x y.bin' && cat 'out/x y.d'
out/x\ y.bin: \
 a.vfo \
 b.vfd \
 a.vfd \
 mark.pbm
a.vfd:
mark.pbm:
$ vfdc --model $M a.vfd -MD -o - >/dev/null && cat a.d
-: \
 a.vfd \
 mark.pbm
# A failure writes nothing, and leaves the old rule.
$ cp b.d old.d; echo 'oops();' >>b.vfd; vfdc --model $M -c b.vfd -MD 2>/dev/null
[1]
$ cmp b.d old.d
$ vfdc --model $M -c a.vfd -o new.vfo -MD -MF missing/a.d
vfdc: error: cannot write 'missing/a.d': No such file or directory
[1]
$ vfdc --model $M -c a.vfd -o new.vfo -MD -MF mark.pbm
vfdc: error: the output 'mark.pbm' is also an input
[2]
$ cp a.vfd 'a;b.vfd'; vfdc --model $M -c 'a;b.vfd' -o new.vfo -MD
vfdc: error: a rule for make cannot name 'a;b.vfd'
vfdc: note: make misreads a semicolon, a tab, a line break and a last backslash
[1]
$ vfdc --model $M -c a.vfd -o new.vfo -MP
vfdc: error: -MF, -MP, -MQ and -MT go with -MD or -MMD
[2]
$ find . -name 'new*'

# Make takes icon[1].pbm for a pattern, which matters only if it matches another file.
$ rule() { cp mark.pbm "$1"; echo "image i = \"$1\";" >i.vfd; vfdc --model $M -c i.vfd -MD -MP; }
$ rule 'icon[1].pbm'; tail -n 1 i.d
icon[1].pbm:
$ cp mark.pbm icon1.pbm; rule 'icon[1].pbm'
vfdc: warning: Ninja cannot read the [ of 'icon[1].pbm' in a rule, and would rebuild every time [-Wdependency-name]
$ printf 'i.vfo: ; @echo stale\ninclude i.d\n' >Makefile; touch -d '1 hour ago' i.vfd icon*; touch -d '1 minute ago' i.vfo
$ make -s; touch icon1.pbm; make -s; echo changing; touch 'icon[1].pbm'; make -s
changing
stale
$ mkdir 'R&D'; rule 'R&D/icon.pbm'; rule 'icon(1)'
vfdc: warning: Ninja cannot read the & of 'R&D/icon.pbm' in a rule, and would rebuild every time [-Wdependency-name]
vfdc: warning: make takes 'icon(1)' for a member of an archive, and will rebuild every time [-Wdependency-name]

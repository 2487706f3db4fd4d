# The list has a line for each open point: its name, its families and both readings.
$ vfdrun --list-readings | grep -e ^index-from-bank -e ^macro-eats-byte
macro-eats-byte           GU-D,GU-39xx  Usual: The byte that ends a macro is then read as input. Other: It is lost.
index-from-bank           GT-CP  Usual: An offset in a picture index counts from the index. Other: It counts from the start of the bank.

# Here "a" is written at a dot and "b" at the cursor. A RAM macro of one space then runs, and "cd" ends it.
$ printf '\37(d0\7\0\10\0\0\1ab' > dot.raw
$ printf '\37:\1\0 \37^\0\0\0cd' > macro.raw
$ vfdrun --model GU128X32D-D903S dot.raw --text
b
 a
$ both='--reading dot-commands-move-cursor --reading macro-eats-byte'
$ vfdrun --model GU128X32D-D903S dot.raw --text $both

 ab
$ vfdrun --model GU128X32D-D903S macro.raw --text $both
d

# A module on a pseudo-terminal takes a reading too.
$ echo '10ms send 1B 5A' | vfdrun --model GU128X32D-D903S --pty port --at 20ms --events - --text --reading bad-byte-is-input
Z

# An unknown name is a usage error.
$ vfdrun --model GU128X32D-D903S --reading scroll-move-memory
vfdrun: error: unknown reading 'scroll-move-memory'
vfdrun: note: did you mean 'scroll-moves-memory'?
[2]
$ vfdrun --model GU128X32D-D903S --reading other
vfdrun: error: unknown reading 'other'
vfdrun: note: 'vfdrun --list-readings' lists them
[2]

# The compiler steps over a picture in text with tabs, and so sends those in fixed spacing.
$ cp "$SOURCE/tests/cases/text/tiny.bdf" .
$ echo 'font f = "tiny.bdf"; font_width(proportional); text("i"); text("AB AB", font: f); text("i");' >tabs.vfd
$ vfdc --model GU128X32D-D903S -Wall -Werror tabs.vfd
$ for model in GU128X32D-D903S GU140X16J-7003D GTWQ043C3A00PA; do
>     vfdrun --model $model tabs.vfd -o tabs.png &&
>         vfdrun --model $model tabs.vfd --reading tab-moves-by-space --expect tabs.png
> done

# A tab that the source asks for gets a warning.
$ compiled GU128X32D-D903S 'tab(); font_width(proportional); tab();' -Wall
in.vfd:1:34: warning: with proportional spacing, some modules may move by only the width of a space [-Wunspecified]
    1 | tab(); font_width(proportional); tab();
      |                                  ^~~
in.vfd:1:34: note: put font_width(fixed) first; see vfdrun --reading tab-moves-by-space
09 1F 28 67 03 02 09

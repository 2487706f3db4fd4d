# The report goes to standard output. Replies settle some points, and the answers settle the others.
$ printf '1\n2\nn\n skip \nwhat?\nr\nSecond' | vfdflash --port sim:state --model GU128X32D-D903S --self-test --reading macro-eats-byte 2>questions >report
$ grep -e '^tested' -e '^status' -e '^receive' report
tested as                 GU128X32D-D903S
status firmware           "F110"
status two_byte_code      "MULTI          "
status language           "MULTILINGUAL   "
status product            "GU128X32D-D903S"
status screen_width       "128"
status screen_height      "032"
status switch_columns     "08"
status switch_rows        "02"
receive buffer            60 bytes
status-pads-spaces        usual
$ grep -e '^area' -e '^dot-c' -e '^scroll' -e '^clear' -e '^window-keeps' -e '^copy-runs' -e '^macro-eats' -e '^To' report
area-follows-cursor       usual
dot-commands-move-cursor  OTHER
scroll-moves-memory       NEITHER
clear-obeys-reverse       not tested: skipped
window-keeps-mode         OTHER
copy-runs-forwards        not tested: no answer
macro-eats-byte           OTHER
To emulate this module: vfdrun --reading dot-commands-move-cursor --reading window-keeps-mode --reading macro-eats-byte
$ sed -n '/^Question 1 /,/^Which/{s/ of [0-9]*:/:/;p}' questions
Question 1: area-follows-cursor
Picture 1
┌────────────────────────────────────────────────────────────────┐
│⣿⣿⣿⣿⣿⣿⣿⣿        ⣿⣿⣿⣿⣿⣿⣿⣿                                        │
│⣿⣿⣿⣿⣿⣿⣿⣿        ⣿⣿⣿⣿⣿⣿⣿⣿                                        │
│⣿⣿⣿⣿⣿⣿⣿⣿        ⣿⣿⣿⣿⣿⣿⣿⣿                                        │
│⣿⣿⣿⣿⣿⣿⣿⣿        ⣿⣿⣿⣿⣿⣿⣿⣿                                        │
│                                                                │
│                                                                │
│                                                                │
│                                                                │
└────────────────────────────────────────────────────────────────┘
Picture 2
┌────────────────────────────────────────────────────────────────┐
│⣿⣿⣿⣿⣿⣿⣿⣿                                                        │
│⣿⣿⣿⣿⣿⣿⣿⣿                                                        │
│⣿⣿⣿⣿⣿⣿⣿⣿                                                        │
│⣿⣿⣿⣿⣿⣿⣿⣿                                                        │
│                                                                │
│                                                                │
│                                                                │
│                                                                │
└────────────────────────────────────────────────────────────────┘
The glass of the emulated module
┌────────────────────────────────────────────────────────────────┐
│⣿⣿⣿⣿⣿⣿⣿⣿        ⣿⣿⣿⣿⣿⣿⣿⣿                                        │
│⣿⣿⣿⣿⣿⣿⣿⣿        ⣿⣿⣿⣿⣿⣿⣿⣿                                        │
│⣿⣿⣿⣿⣿⣿⣿⣿        ⣿⣿⣿⣿⣿⣿⣿⣿                                        │
│⣿⣿⣿⣿⣿⣿⣿⣿        ⣿⣿⣿⣿⣿⣿⣿⣿                                        │
│                                                                │
│                                                                │
│                                                                │
│                                                                │
└────────────────────────────────────────────────────────────────┘
Which does the glass show? 1, 2, (n)either, (s)kip, (r)epeat or (q)uit: 1
$ grep -c 'not an answer' questions
1
# The usual picture is not always the first.
# Nothing stored changes, and the power-on macro's switch is reported. The model need not be given.
$ "$BUILD/tests/flasher/write_sample" >sample.bin
$ vfdflash --port sim:sample sample.bin
$ cp sample before
$ { yes 1 || true; } | vfdflash --port sim:sample --self-test 2>/dev/null | grep -e '^tested' -e '^autostart' -e '^slow' -e '^bad'
tested as                 GU256X64C-D903M
autostart                 0x01
bad-byte-is-input         OTHER
slow-flash                not tested: it needs --allow-flash-write
$ cmp sample before
# Endless nonsense, and closed input, count as no answers.
$ vfdflash --port sim:sample --self-test </dev/zero 2>/dev/null | grep '^area'
area-follows-cursor       not tested: no answer
$ vfdflash --port sim:sample --self-test <&- 2>/dev/null | grep '^area'
area-follows-cursor       not tested: no answer
# A write is announced first. Quitting leaves it out.
$ echo q | vfdflash --port sim:state --self-test --allow-flash-write 2>messages | grep '^slow'
slow-flash                not tested: the test ended early
$ first 1 <messages
vfdflash: warning: the last step erases the pictures in FROM 0x07F000 to 0x07FFFF (4 KB); they cannot be read, so if your image reaches that far, flash it again afterwards
$ vfdflash --port sim:n --model GU256X64D-3900 --address 3 --self-test --allow-flash-write --reading checksum-counts-firmware </dev/null 2>messages | grep -e '^checksum' -e '^receive'
receive buffer            not measured with --flow or --address
checksum addresses        FROM 0x040000 is in the 64 KB at 0x140000
checksum                  00FF0000 when blank, 00EF1000 with 4096 zeros
checksum-counts-firmware  OTHER
checksum-low-byte-first   usual
$ first 1 <messages
vfdflash: warning: the last step erases the pictures in FROM 0x040000 to 0x04FFFF (64 KB); they cannot be read, so if your image reaches that far, flash it again afterwards
$ vfdflash --port sim:t --model GTWQ043C3A00PA,firmware=110 --self-test --allow-flash-write </dev/null 2>messages | grep -e '^size' -e '^staged'
size-ignores-turning      not tested: this firmware cannot turn the screen
staged-reads-old          usual
$ first 1 <messages
vfdflash: warning: the last step erases the pictures in FROM 0x1E0000 to 0x1FFFFF (128 KB), and changes the memory switches for scroll speed and orientation; it puts all three back, unless the power or the line fails first
$ vfdflash --port sim:t --self-test </dev/null 2>/dev/null | grep '^tested'
tested as                 GTWQ043C3A00PA,firmware=F110
$ vfdflash --port sim:l --model LC070LA1NB --self-test --allow-flash-write --reading slow-flash </dev/null 2>messages | grep -e '^write' -e '^slow' | sed 's/[0-9]* ms/N ms/'
write of 256 bytes        N ms
slow-flash                OTHER
$ first 1 <messages
vfdflash: warning: the last step writes the module's comment again, as it is, in a mode in which a power cut can damage all of its flash
# After a write that destroyed something, --since does not trust the module.
$ vfdflash --port sim:sample --self-test --allow-flash-write </dev/null >/dev/null 2>&1
$ vfdflash --port sim:sample --since sample.bin sample.bin
vfdflash: note: the last run on this port did not finish, so --since is ignored
# A GU-7000 must be named.
$ { yes 2 || true; } | vfdflash --port sim:7000 --model GU140X16J-7003D --self-test --allow-flash-write 2>messages | grep -e '^replies' -e '^empty'
replies                   a GU-7000 has none
empty-scroll-is-instant   usual
$ grep Choose messages
Type r, and watch the glass. Choose 2 if the # comes some seconds after the block.
$ first 1 <messages
vfdflash: note: a GU-7000 has no flash to write
$ vfdflash --port sim:7000 --self-test 2>&1 </dev/null | grep -o 'name it with --model'
name it with --model
[3]
$ { yes 1 || true; } | vfdflash --port sim:tiny --model GU-7000,width=20,height=8,memory_width=20 --self-test 2>/dev/null | grep '^area'
area-follows-cursor       not tested: the display memory is too small
# Mistakes.
$ vfdflash --port sim:state --self-test --model GU256X64C-D903M
vfdflash: error: the module is GU128X32D-D903S, not GU256X64C-D903M
vfdflash: note: to test it as another model, give --model and --force
[4]
$ vfdflash --port sim:state --self-test sample.bin
vfdflash: error: --self-test cannot go with a file
[2]
$ vfdflash --port sim:state --self-test --json 2>&1 >/dev/null
vfdflash: error: --self-test cannot go with --json
[2]
$ vfdflash --port sim:state --port sim:other --self-test
vfdflash: error: --self-test is for one module at a time
[2]
$ vfdflash --port sim:state --allow-flash-write
vfdflash: error: --allow-flash-write is for --self-test
[2]
$ vfdflash --port sim:state --self-test --reading slow-flesh
vfdflash: error: unknown reading 'slow-flesh'
vfdflash: note: did you mean 'slow-flash'?
[2]
$ vfdflash --port ./sample.bin --self-test --reading slow-flash
vfdflash: error: --reading is for a sim: port, not './sample.bin'
[2]
# The hardware page lists every reading among its assumptions, and no other.
$ diff <(vfdrun --list-readings | cut -d ' ' -f 1 | sort) <(sed -n '/^### Points with two/,/^### Id/s/^| `\([a-z-]*\)` .*/\1/p' "$SOURCE/docs/hardware.md" | sort)

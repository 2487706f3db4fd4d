# A GU-3900B from source to screen. A blob is read back, and a macro spans two slots.
$ B=GU256X64D-3900B; printf 'table' >table.bin
$ cat >big.vfd <<'END'
> blob table = "table.bin";
> macro long (autostart: true, idle: 1s) { home(); for i in 0..2500 { raw(x"00 00"); } text("Spans", x: 0, y: 8); }
> END
$ vfdc --model $B big.vfd && vfdflash --port sim:b --trace trace big.bin
$ vfdrun --strict --state b --text

Spans

# The line is raised for the writes, and is back before the restart.
$ grep -o '[0-9]* baud\|1F 28 69 10 .. ..\|1F 28 65 02 4F 55 54' trace
115200 baud
38400 baud
1F 28 69 10 06 00
115200 baud
1F 28 69 10 04 00
38400 baud
1F 28 65 02 4F 55 54
$ vfdflash --port sim:b --trace trace --flash-baud 38400 big.bin >/dev/null; awk '/1F 28 69 10/' trace
$ vfdflash --port sim:b --reading rate-fixed-in-setup big.bin >/dev/null
vfdflash: note: 115200 baud does not work, so the line stays at 38400
$ vfdflash --port sim:b --flash-baud 230400 big.bin
vfdflash: error: big.bin: a GU256X64D-3900B takes 38400, 115200, 19200, 9600, 57600 or 4800 baud, not 230400
[2]

# The two series are told apart. The newer takes an image for the older, but not the reverse.
$ echo 'macro hi (autostart: true) { text("Hi"); }' >hi.vfd
$ vfdc --model GU256X64D-3900 hi.vfd -o old.bin && vfdflash --port sim:old old.bin >/dev/null
$ vfdflash --port sim:old big.bin
vfdflash: error: the module is of the older series GU-39xx, which lacks commands of the GU256X64D-3900B
vfdflash: note: nothing was written; compile for it, as with --model GU256X64D-3900
[4]
$ vfdflash --port sim:b old.bin >/dev/null && vfdrun --state b --text
vfdflash: warning: the module is a GU-3900B, and the image is for the older GU256X64D-3900: some effects will take another time; compile with --model GU256X64D-3900B
Hi
$ vfdflash --port sim:old --flash-baud 115200 old.bin
vfdflash: error: old.bin: --flash-baud needs a GU-3900B: a GU256X64D-3900 cannot change its rate at once
[2]

# The flasher follows a module to its new address, and counts its acknowledgements.
$ echo 'setting address_base = 0xF0; setting acknowledge_packets = true; text("Moved");' >move.vfd
$ vfdc --model $B move.vfd && vfdflash --port sim:far --address 14 --trace trace move.bin >/dev/null
vfdflash: note: the address changes: from now on, use --address 254
$ tail -n 2 trace | cut -c 12-
02 FE 05 4D 6F 76 65 64 03 AF
06
$ vfdflash --port sim:far --address 254 | first 1
model:     GU256X64D-3900B or GU256X64C-3900B
$ vfdflash --port sim:far --address 14 --timeout 0.2 2>&1 | first 1
vfdflash: error: the module does not answer
[3]
$ vfdc --model $B hi.vfd --format stream --address 254 && vfdrun --strict --model $B --address 254 --text hi.stream
Hi

# It also follows a stream that changes the rate.
$ echo 'serial_settings(9600, none); text("a"); read_port(0);' | vfdc --model $B - -o rate.bin
$ vfdflash --port sim:b --trace trace rate.bin >/dev/null; grep -o '[0-9]* baud' trace
9600 baud

# Only what changed is flashed, in general FROM too.
$ vfdflash --port sim:b big.bin >/dev/null; printf 'other' >table.bin
$ vfdc --model $B big.vfd -o new.bin && vfdflash --port sim:b --since big.bin --trace trace new.bin
$ awk '/> 1F 28 65 1[28]/ { print $3, $4, $5, $6 }' trace
1F 28 65 18

# A backup has it.
$ vfdflash --port sim:b --backup saved.bin >/dev/null && vfddump saved.bin | grep -o 'store_memory.*'
vfdflash: note: 'saved.bin' holds general FROM and the memory switches, but no pictures, macros or fonts
store_memory(memory: 0x31, address: 0x000000, 5 bytes)

# A program reads a blob, and the position after some characters.
$ cat >ask.vfd <<'END'
> blob table = "table.bin";
> program p { var x = characters_at_and_report(250, 8, "ab"); text(peek(table, 0), " ", x, x: 0, y: 0); }
> run(p);
> END
$ vfdrun --strict --model $B --text ask.vfd
111 262
                                         a
$ echo 'blob table = "table.bin"; read_blob(table, 1);' | vfdc --model $B - -o read.bin && vfdrun --strict --trace - read.bin | tail -n 1 | cut -c 10-
< 28 65 28 74 68 65 72

# One command reads within one area of 4 KB, so a longer read is split.
$ head -c 5000 /dev/zero >long.bin
$ reads() { echo "$1" | vfdc --model $B - -o read.bin && vfdrun --strict --text read.bin && vfddump read.bin | grep -o 'read_memory([^)]*)'; }
$ reads 'blob first = "table.bin" (address: 0); blob b = "long.bin"; read_blob(b); read_blob(b, 4000, 200);'
read_memory(size: 4096, memory: 0x31, address: 0x001000)
read_memory(size: 904, memory: 0x31, address: 0x002000)
read_memory(size: 96, memory: 0x31, address: 0x001FA0)
read_memory(size: 104, memory: 0x31, address: 0x002000)
$ reads 'blob b = "table.bin" (address: 0xFFE); read_blob(b);'
read_memory(size: 2, memory: 0x31, address: 0x000FFE)
read_memory(size: 3, memory: 0x31, address: 0x001000)

# A write erases the rest of its area, and any blob there.
$ writes() { echo "blob b = \"table.bin\"; $1" | vfdc --model $B - -o write.bin 2>&1 | sed '/^  /d'; }
$ writes 'store_memory(0x31, 100, "x");'; writes 'copy_memory(4, 0x31, 0, 0x30, 0);'
<stdin>:1:6: warning: the live stream's 'store_memory' at 0x64 erases its 4 KB area, where 'b' is stored
<stdin>:1:6: note: write to another area, or give the blob an 'address' in one
<stdin>:1:6: warning: the live stream's 'copy_memory' at 0x0 erases its 4 KB area, where 'b' is stored
<stdin>:1:6: note: write to another area, or give the blob an 'address' in one
$ writes 'store_memory(0x31, 0x1000, "x"); store_memory(0x30, 100, "x"); store_memory(0x31, 0, "whole");'

# What it cannot do is refused.
$ echo 'store_memory(0x31, 0xFFF, "ab");' | vfdc --model $B - -o no.bin 2>&1 | grep -v '^  '
<stdin>:1:1: error: byte 2 of the data of 'store_memory' is out of range
<stdin>:1:1: note: a write to general FROM must stay within one area of 4 KB
[1]
$ echo 'font_style(bold); text("a", x: 0, y: 3);' | vfdc --model $B - -o no.bin 2>&1 | first 1
<stdin>:1:38: error: bold characters start at a multiple of 8, not at 3
[1]
$ echo 'blob b = "table.bin" (store: from2);' | vfdc --model $B - -o no.bin 2>&1 | first 1
<stdin>:1:30: error: GU256X64D-3900B stores a blob as 'general' or 'extension_font'
[1]

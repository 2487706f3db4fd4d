# Writing less, the account of what was verified, and backups.
$ source_for() { printf 'target "%s";\nmacro one (slot: 1, autostart: true) { text("One"); }\nmacro two (slot: 2) { text("%s"); }\n%s\n' "$@"; }
$ source_for GU256X64C-D903M old 'setting touch_sensitivity = 5;' >old.vfd && vfdc old.vfd -o old.bin
$ source_for GU256X64C-D903M new 'setting touch_sensitivity = 5;' >new.vfd && vfdc new.vfd -o new.bin
$ vfdflash --dry-run --since old.bin old.bin
GU256X64C-D903M at 38400 baud
   bytes  seconds  step
       6     0.00  enter setup mode
       5     0.00  read switch 19
       5     0.00  read switch 59
       7     0.50  leave setup mode
      23     0.51  in all
$ vfdflash --dry-run --since old.bin new.bin
GU256X64C-D903M at 38400 baud
   bytes  seconds  step
       6     0.00  enter setup mode
       6     0.05  set switch 19 to 0x00
       5     0.00  read switch 19
      12     0.05  write macro 2
       6     0.05  set switch 19 to 0x01
       5     0.00  read switch 19
       5     0.00  read switch 59
       7     0.50  leave setup mode
      52     0.67  in all
# A blank module does not hold the old image.
$ vfdflash --port sim:state --since new.bin old.bin
vfdflash: note: the module's switches are not those of the old image, so --since is ignored
$ vfdflash --port sim:state --since old.bin --verbose --backup backup.bin new.bin
vfdflash: note: 'backup.bin' holds the memory switches, but no pictures, macros or fonts
vfdflash: note: verified: 3 writes, with the module in step after each
vfdflash: note: verified: 2 memory switches, read back
vfdflash: note: not verified: 1 macro, which no command returns
vfdflash: note: not verified: 1 block or macro, left out because of --since
$ vfdflash --port sim:whole new.bin && cmp state whole
$ vfdflash --dry-run backup.bin | grep -e 'switch 19' -e 'switch 59'
       6     0.05  set switch 59 to 0x05
       6     0.05  set switch 19 to 0x01
       5     0.00  read switch 19
       5     0.00  read switch 59
# A GT-CP returns its memory, also when it is only identified.
$ head -c 3000 /dev/zero >blob.dat
$ source_for GT480X272A-C903PA old 'blob data = "blob.dat";' >color.vfd && vfdc color.vfd -o color.bin
$ vfdflash --port sim:color --verbose color.bin
vfdflash: note: verified: 4 writes, with the module in step after each
vfdflash: note: verified: 1 block, byte for byte
vfdflash: note: verified: 1 memory switch, read back
vfdflash: note: not verified: 2 macros, which no command returns
$ vfdflash --port sim:color --backup color-backup.bin | first 1
vfdflash: note: 'color-backup.bin' holds the pictures, general FROM and memory switches, but no macros or fonts
model:     GT480X272A-C903PA or GTWQ043C3A00PA
$ vfdflash --dry-run color-backup.bin | grep FROM
    3011     0.85  write general FROM 0x000000
      11     0.78  read back general FROM 0x000000
# A change to the line is announced, unless the switch holds its value already.
$ source_for GU256X64C-D903M new 'setting baud = 9600; setting parity = even;' >line.vfd && vfdc line.vfd -o line.bin
$ vfdflash --port sim:state line.bin
vfdflash: note: the baud rate changes, if the jumpers leave it to the switch: then use --baud 9600
vfdflash: note: the parity changes: from now on, use --parity even
$ vfdflash --port sim:state line.bin
# What is refused before any port is opened.
$ vfdflash --port sim:state --since color.bin new.bin
vfdflash: error: 'color.bin' is for GT480X272A-C903PA, and 'new.bin' for GU256X64C-D903M
[1]
$ vfdflash --port sim:state --since missing.bin new.bin
vfdflash: error: cannot read 'missing.bin': No such file or directory
[1]
$ vfdflash --port sim:state --since old.bin
vfdflash: error: --since needs a file
[2]
$ vfdflash --port sim:state --backup new.bin new.bin
vfdflash: error: the output 'new.bin' is also an input
[2]
$ vfdflash --port sim:state --backup state new.bin
vfdflash: error: the output 'state' is also the port
[2]
$ vfdflash --port sim:state --port sim:whole --backup backup.bin new.bin
vfdflash: error: --backup is for one module at a time
[2]
$ vfdflash --dry-run --backup backup.bin new.bin
vfdflash: error: a dry run opens no port, so it can make no --backup
[2]
# Nothing is written if the backup cannot be.
$ cp state before && vfdflash --port sim:state --backup missing/backup.bin old.bin
vfdflash: error: back up: cannot write 'missing/backup.bin': No such file or directory
[1]
$ cmp state before

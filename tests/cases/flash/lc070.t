# An LC070 stores a comment, and is known by it.
$ { printf '\033\013\032\240\032\246Panel 1.0'; head -c 247 /dev/zero; printf '\032\241'; } >comment
$ vfdflash --port sim:state --model LC070LA1RB comment
$ vfdflash --port sim:state
model:     LC070LA1NA or LC070LA1RA or LC070LA1NB or LC070LA1RB
comment:   Panel 1.0
# The host makes the pauses, and a stored picture survives the power.
$ { printf 'P6 8 8 255 '; head -c 192 /dev/zero; } >black.ppm
$ echo 'image dot = "black.ppm"; draw(dot, 0, 0); wait(2s); text("Hi");' >hi.vfd
$ vfdc --model LC070LA1RA -Wno-blank-picture hi.vfd
$ vfdflash --dry-run hi.bin | sed -n '1p;2,$s/^.\{9\}//p' | grep -v -e write -e 'in all'
LC070LA1RA over USB, timed as at 115200 baud
 seconds  step
    0.50  reset
    0.00  enter setup mode
    0.50  leave setup mode
    2.00  send the live stream
    0.00  send the live stream
$ cp state before && vfdflash --port sim:state hi.bin && cmp -s state before
[1]
# Each maker's image is refused by the other's module.
$ echo 'text("Hi");' >text.vfd && vfdc --model GT800X480A-C903PA text.vfd
$ vfdflash --port sim:state text.bin
vfdflash: error: the module is LC070LA1NA or LC070LA1RA or LC070LA1NB or LC070LA1RB, not GT800X480A-C903PA
vfdflash: note: nothing was written; compile for this module with --model, or flash it all the same with --force
[4]
$ vfdflash --port sim:gt text.bin && vfdflash --port sim:gt hi.bin
vfdflash: error: the module is GT800X480A-C903PA or GTWV050C3A00PA or GTWV070C3A00PA, not LC070LA1RA
vfdflash: note: nothing was written; compile for this module with --model, or flash it all the same with --force
[4]
# The wrong kind of port is refused before it is opened.
$ vfdflash --port hid: --model LC070LA1RB comment
vfdflash: error: comment: LC070LA1RB is not a USB HID model
vfdflash: note: name its serial port, as in --port /dev/ttyUSB0; --force uses hid: all the same
[4]
$ vfdflash --port /dev/null hi.bin
vfdflash: error: hi.bin: LC070LA1RA is a USB model, and '/dev/null' is not a USB module
vfdflash: note: use --port hid:, or compile for the RS-232 model; --force uses this port all the same
[4]
$ vfdflash --port /dev/null --force hi.bin
vfdflash: error: '/dev/null' is not a serial port
vfdflash: note: --port takes a device such as /dev/ttyUSB0, or sim:STATE
[3]
$ vfdflash --port hid: --address 1
vfdflash: error: --address needs packet mode, and USB has none
[2]

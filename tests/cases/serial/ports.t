# Finding, opening and losing a serial port, on the shim.
$ . "$SOURCE/tests/flasher/shim/machine.sh"
$ mkdir -p machine/sys/class/tty; shimmed --list-ports
vfdflash: note: there is no serial port, and no USB module
$ plug ttyUSB10 GU256X64C-D903M; plug ttyUSB2 GU140X32F-D903S
$ ln -s ../../ttyUSB2 machine/dev/serial/by-id/usb-Adapter-port0
$ mkdir -p machine/sys/devices/virtual/tty/tty1; ln -s ../../devices/virtual/tty/tty1 machine/sys/class/tty/tty1
$ shimmed --list-ports
/dev/ttyUSB2  Adapter  USB 0403:6001  serial ttyUSB2-1
    /dev/serial/by-id/usb-Adapter-port0
/dev/ttyUSB10  Adapter  USB 0403:6001  serial ttyUSB10-1
$ shimmed --list-ports --json
{"event": "port", "port": "/dev/ttyUSB2", "description": "Adapter", "usb": "0403:6001", "serial": "ttyUSB2-1", "link": "/dev/serial/by-id/usb-Adapter-port0"}
{"event": "port", "port": "/dev/ttyUSB10", "description": "Adapter", "usb": "0403:6001", "serial": "ttyUSB10-1"}
$ shimmed --list-ports --port /dev/ttyUSB2
vfdflash: error: --list-ports takes no port or file
[2]
# Links are followed.
$ shimmed --port /dev/serial/by-id/usb-Adapter-port0 | first 1
model:     GU140X32F-D903S
$ ln -s machine/dev/ttyUSB10 left; shimmed --port left | first 1
model:     GU256X64C-D903M
$ shimmed --port left --port /dev/ttyUSB10
vfdflash: error: 'left' and '/dev/ttyUSB10' are the same port
[2]
# A port that is missing, forbidden or in use is explained. One in use is not even set up.
$ shimmed --port /dev/ttyUSB0
vfdflash: error: cannot open '/dev/ttyUSB0': No such file or directory
vfdflash: note: check that the adapter is plugged in; --list-ports shows what there is
[3]
$ plug ttyUSB0 GU256X64C-D903M forbidden; shimmed --port /dev/ttyUSB0
vfdflash: error: cannot open '/dev/ttyUSB0': Permission denied
vfdflash: note: join the group that owns the port, usually dialout, and log in again
[3]
$ plug ttyUSB0 GU256X64C-D903M exclusive; shimmed --port /dev/ttyUSB0
vfdflash: error: '/dev/ttyUSB0' is in use by another program
vfdflash: note: close the terminal program or the other vfdflash that has it open
[3]
$ plug ttyUSB0 GU256X64C-D903M; flock machine/dev/ttyUSB0 "$BUILD/tests/flasher/shimmed" --port /dev/ttyUSB0
vfdflash: error: '/dev/ttyUSB0' is in use by another program
vfdflash: note: close the terminal program or the other vfdflash that has it open
[3]
$ test -e ttyUSB0.log
[1]
# A busy line on the other input, and an adapter that is pulled.
$ "$BUILD/tests/flasher/write_sample" >sample.bin
$ plug ttyUSB0 GU256X64C-D903M busy=dsr; shimmed --port /dev/ttyUSB0 --flow cts sample.bin
vfdflash: error: the module's busy line stays on
vfdflash: note: check that the module has power and that --flow names the input it is wired to; --flow none needs no such wire
[3]
$ plug ttyUSB0 GU256X64C-D903M unplug=3; shimmed --port /dev/ttyUSB0 sample.bin
vfdflash: error: lost '/dev/ttyUSB0': Input/output error
vfdflash: note: check the cable and the adapter, then flash again
[3]
# A dry run leaves the port closed.
$ plug ttyUSB0 GU256X64C-D903M; shimmed --port /dev/ttyUSB0 --dry-run sample.bin >/dev/null; test -e ttyUSB0.log
[1]

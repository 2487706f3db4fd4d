# The whole way over a pseudo-terminal, with the emulator in another process.
$ "$BUILD/tests/flasher/write_sample" >sample.bin
$ vfdrun --pty port --model GU256X64C-D903M --state state >log 2>&1 & module=$!
$ for _ in $(seq 500); do [ -e port ] || sleep 0.02; done
$ vfdflash --port port sample.bin
$ vfdflash --port port | grep -e model -e autostart
model:     GU256X64C-D903M
autostart: 0x01
# A module that is stopped makes a silent port.
$ kill -STOP $module
$ vfdflash --port port --timeout 0.1 sample.bin
vfdflash: error: the module does not answer
vfdflash: note: HBUSY must be grounded or wired to RTS or DTR, or the module holds back every reply; check its power, that its transmit line reaches the host, and that it is set to 38400 baud (--baud); a slow one may need a longer --timeout
[3]
$ kill -CONT $module; kill $module; wait $module
$ vfdrun --state state --at 1s --text
Hi

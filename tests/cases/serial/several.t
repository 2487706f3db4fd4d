# Several ports at once: a result for each, in the order given.
$ . "$SOURCE/tests/flasher/shim/machine.sh"
$ "$BUILD/tests/flasher/write_sample" >sample.bin
$ plug ttyUSB0 GU256X64C-D903M; plug ttyUSB1 GU256X64C-D903M
$ shimmed --port /dev/ttyUSB0 --port /dev/ttyUSB1 --port sim:third --trace log sample.bin; ls log*
/dev/ttyUSB0: done
    verified: 3 writes, with the module in step after each; 1 memory switch, read back; 1 block, by checksum
    not verified: 1 macro, which no command returns
/dev/ttyUSB1: done
    verified: 3 writes, with the module in step after each; 1 memory switch, read back; 1 block, by checksum
    not verified: 1 macro, which no command returns
sim:third: done
    verified: 3 writes, with the module in step after each; 1 memory switch, read back; 1 block, by checksum
    not verified: 1 macro, which no command returns
log.1
log.2
log.3
$ cmp ttyUSB0.state third && cmp ttyUSB1.state third
$ shimmed --port /dev/ttyUSB0 --port /dev/ttyUSB1 | grep -A 1 '^port:' | paste - - - | cut -f 1,2 | sort
port:      /dev/ttyUSB0	model:     GU256X64C-D903M
port:      /dev/ttyUSB1	model:     GU256X64C-D903M
# A failure stops no other, and the status is the highest.
$ plug ttyUSB0 GU140X32F-D903S; plug ttyUSB2 GU256X64C-D903M
$ shimmed --port /dev/ttyUSB9 --port /dev/ttyUSB0 --port /dev/ttyUSB2 sample.bin
vfdflash: error: /dev/ttyUSB9: cannot open '/dev/ttyUSB9': No such file or directory
vfdflash: note: /dev/ttyUSB9: check that the adapter is plugged in; --list-ports shows what there is
/dev/ttyUSB9: FAILED with status 3
vfdflash: error: /dev/ttyUSB0: the module is GU140X32F-D903S, not GU256X64C-D903M
vfdflash: note: /dev/ttyUSB0: nothing was written; compile for this module with --model, or flash it all the same with --force
/dev/ttyUSB0: FAILED with status 4
/dev/ttyUSB2: done
    verified: 3 writes, with the module in step after each; 1 memory switch, read back; 1 block, by checksum
    not verified: 1 macro, which no command returns
[4]
$ cmp ttyUSB2.state third
$ shimmed --json --port /dev/ttyUSB9 --port /dev/ttyUSB2 sample.bin 2>/dev/null | grep -e '"result"' -e '"summary"' | sort
{"event": "result", "port": "/dev/ttyUSB2", "status": 0, "warnings": 0, "retries": 0, "verified": "4 writes, with the module in step after each; 1 memory switch, read back; 1 block, by checksum", "unverified": "1 macro, which no command returns"}
{"event": "result", "port": "/dev/ttyUSB9", "status": 3, "error": "cannot open '/dev/ttyUSB9': No such file or directory", "note": "check that the adapter is plugged in; --list-ports shows what there is", "warnings": 0, "retries": 0}
{"event": "summary", "status": 3, "done": 1, "failed": 1}
[3]
# Several addresses on one line. Only module 5 is there.
$ echo 'macro hi (autostart: true) { text("Hi"); wait(5s); }' >hi.vfd; vfdc --model GU256X64E-3900 hi.vfd
$ plug ttyUSB0 GU256X64E-3900 address=5
$ shimmed --port /dev/ttyUSB0 --address 4-5,9 --timeout 1 hi.bin 2>/dev/null
/dev/ttyUSB0, address 4: FAILED with status 3, 1 retry
/dev/ttyUSB0, address 5: done
    verified: 2 writes, with the module in step after each; 1 memory switch, read back
    not verified: 1 macro, which no command returns
/dev/ttyUSB0, address 9: FAILED with status 3, 1 retry
[3]
$ vfdrun --state ttyUSB0.state --at 1s --text
Hi
# A port that hangs holds no other up. When the run is ended, what has not begun is not begun.
$ mkfifo stuck
$ vfdflash --json --port sim:stuck --port sim:free --address 0 --address 1 hi.bin >events 2>/dev/null & flasher=$!
$ for _ in $(seq 500); do [ "$(grep -c '"result"' events)" = 2 ] || sleep 0.02; done
$ kill $flasher; for _ in $(seq 500); do grep -q 'its turn' events || sleep 0.02; done; : <>stuck; wait $flasher
[1]
$ grep -e '"result", "port": "sim:free' -e 'its turn' -e '"summary"' events
{"event": "result", "port": "sim:free", "address": 0, "status": 0, "warnings": 0, "retries": 0, "verified": "2 writes, with the module in step after each; 1 memory switch, read back", "unverified": "1 macro, which no command returns"}
{"event": "result", "port": "sim:free", "address": 1, "status": 0, "warnings": 0, "retries": 0, "verified": "3 writes, with the module in step after each; 1 memory switch, read back", "unverified": "1 macro, which no command returns"}
{"event": "result", "port": "sim:stuck", "address": 1, "status": 1, "error": "interrupted before its turn", "warnings": 0, "retries": 0}
{"event": "summary", "status": 1, "done": 2, "failed": 2}
# What cannot be shared is refused before any port is opened.
$ vfdflash --port sim:a --port sim:a hi.bin
vfdflash: error: 'sim:a' and 'sim:a' are the same port
[2]
$ vfdflash --port sim:a --port sim:b --run hi.bin
vfdflash: error: --run is for one module at a time
[2]
$ vfdflash --port sim:a --port sim:b - <hi.bin
vfdflash: error: standard input is for one module at a time
[2]
$ for list in 1,1 0-2,2 1,all 3-1 1, 0-256; do vfdflash --port sim:a --address $list hi.bin; done
vfdflash: error: address 1 is given twice
vfdflash: error: address 2 is given twice
vfdflash: error: a broadcast cannot go with other addresses
vfdflash: error: --address takes 0 to 254, or 255 or 'all' for every module, not '3-1'
vfdflash: error: --address takes 0 to 254, or 255 or 'all' for every module, not '1,'
vfdflash: error: --address takes 0 to 254, or 255 or 'all' for every module, not '0-256'
[2]
$ test -e a
[1]

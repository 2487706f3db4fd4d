# With --json, standard output has one event to a line and nothing else.
$ "$BUILD/tests/flasher/write_sample" >sample.bin
$ vfdflash --json --port sim:state sample.bin >events; grep -v '"progress"' events
{"event": "step", "port": "sim:state", "text": "enter setup mode"}
{"event": "step", "port": "sim:state", "text": "write FROM 0x01000A"}
{"event": "step", "port": "sim:state", "text": "write macro 1"}
{"event": "step", "port": "sim:state", "text": "set switch 19 to 0x01"}
{"event": "step", "port": "sim:state", "text": "read switch 19"}
{"event": "step", "port": "sim:state", "text": "leave setup mode"}
{"event": "verified", "port": "sim:state", "text": "3 writes, with the module in step after each"}
{"event": "verified", "port": "sim:state", "text": "1 memory switch, read back"}
{"event": "verified", "port": "sim:state", "text": "1 block, by checksum"}
{"event": "unverified", "port": "sim:state", "text": "1 macro, which no command returns"}
{"event": "result", "port": "sim:state", "status": 0, "warnings": 0, "retries": 0, "verified": "3 writes, with the module in step after each; 1 memory switch, read back; 1 block, by checksum", "unverified": "1 macro, which no command returns"}
{"event": "summary", "status": 0, "done": 1, "failed": 0}
$ grep '"progress"' events | first 1 | sed 's/[0-9][0-9]*/N/g'
{"event": "progress", "port": "sim:state", "percent": N, "seconds_left": N}
$ vfdflash --json --port sim:state
{"event": "identity", "port": "sim:state", "model": "GU256X64C-D903M", "width": 256, "height": 64, "product": "GU256X64C-D903M", "firmware": "F110", "autostart": 1}
{"event": "result", "port": "sim:state", "status": 0, "warnings": 0, "retries": 0}
{"event": "summary", "status": 0, "done": 1, "failed": 0}
$ vfdflash --json --dry-run sample.bin | sed -n '1p;/estimate/,$p'
{"event": "planned", "text": "enter setup mode", "bytes": 6, "milliseconds": 2}
{"event": "estimate", "text": "in all", "bytes": 54, "milliseconds": 666}
{"event": "result", "status": 0, "warnings": 0, "retries": 0}
{"event": "summary", "status": 0, "done": 1, "failed": 0}
# A failure is an event too, and any name makes valid JSON.
$ vfdflash --json --port "$(printf 'a"\\\n\377\303\251')" sample.bin 2>/dev/null
{"event": "result", "port": "a\"\\\u000A�é", "status": 3, "error": "cannot open 'a\"\\\u000A�é': No such file or directory", "note": "check that the adapter is plugged in; --list-ports shows what there is", "warnings": 0, "retries": 0}
{"event": "summary", "status": 3, "done": 0, "failed": 1}
[3]
$ "$BUILD/tests/flasher/write_program" GU256X64C-D903M >main.bin
$ echo 'level 0' | vfdflash --json --port sim:other --run main.bin 2>/dev/null | tail -n 2
{"event": "result", "port": "sim:other", "status": 1, "warnings": 0, "retries": 0}
{"event": "summary", "status": 1, "done": 0, "failed": 1}
[1]
$ vfdflash --json --port sim:other --run main.bin </dev/null >emitted & host=$!
$ for _ in $(seq 500); do grep -q '"emit"' emitted || sleep 0.02; done; kill $host; wait $host; grep '"emit"' emitted
{"event": "emit", "port": "sim:other", "id": 1, "value": 100}
# Events that are lost fail the run, but do not leave the module half flashed.
$ vfdflash --json --port sim:full sample.bin >/dev/full
vfdflash: error: cannot write standard output: No space left on device
[1]
$ cmp full state

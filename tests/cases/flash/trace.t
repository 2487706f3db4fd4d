# --trace records both directions, and vfddump reads it.
$ printf 'Hi\037(e\004\023!' >ask.stream
$ vfdflash --port sim:state --model GU256X64C-D903M --trace log ask.stream; head -n 2 log
vfdtrace 1
model GU256X64C-D903M
$ tail -n 3 log | sed 's/^[0-9]*\.[0-9]\{6\} /TIME /'
TIME > 48 69 1F 28 65 04 13
TIME < 28 65 04 00
TIME > 21
$ cat >short <<'END'
> vfdtrace 1
> model GU256X64C-D903M
> 0.000000 > 48 69 1F 28
> 0.001040 # busy
> 0.001500 > 65 04 13
> 0.003 < 28 65
> 0.004 < 04 00
> 1.25 > 0C
> END
$ vfddump short
trace for GU256X64C-D903M

stream, 8 bytes:
000000   48 69                                0.000000  "Hi"
000002   1F 28 65 04 13                       0.000000  read_switch(19)
       < 28 65 04 00                          0.003000  reply of 4 bytes
000007   0C                                   1.250000  clear()
$ vfddump --format json short
{"kind": "trace", "model": "GU256X64C-D903M", "family": "GU-D",
 "warnings": [],
 "symbols": [],
 "switches": [],
 "parts": [
  {"title": "stream", "size": 8, "entries": [
    {"offset": 0, "kind": "text", "bytes": "48 69", "text": "Hi", "microseconds": 0},
    {"offset": 2, "kind": "command", "bytes": "1F 28 65 04 13", "command": "read_switch", "arguments": {"number": 19}, "microseconds": 0},
    {"offset": 7, "kind": "command", "bytes": "0C", "command": "clear", "arguments": {}, "microseconds": 1250000}]}],
 "replies": [
  {"offset": 7, "microseconds": 3000, "bytes": "28 65 04 00"}]}
$ vfddump --format vfd short | vfdc --format stream - -o - | hex
48 69 1F 28 65 04 13 0C
# A reply follows its command also when that went in a packet.
$ echo 'macro hi (autostart: true) { text("Hi"); }' >hi.vfd; vfdc --model GU256X64E-3900 hi.vfd
$ vfdflash --port sim:packets --address 3 --trace - hi.bin | vfddump - >listing; grep -o '^packets.*,' listing
packets for module 3,
$ grep -A 1 setup_begin listing | cut -c 8- | sed 's/[0-9]\.[0-9]\{6\}/TIME/'
  1F 28 65 01 49 4E                    TIME  setup_begin()
< 28 65 01 00                          TIME  reply of 4 bytes
# It outlives a failure.
$ vfdflash --port sim:state --trace failed hi.bin 2>/dev/null
[4]
$ grep -q '<' failed && grep -q '>' failed
# Mistakes.
$ vfdflash --port sim:new --trace missing/log hi.bin
vfdflash: error: cannot write the trace 'missing/log': No such file or directory
[1]
$ vfdflash --port sim:new --trace /dev/full hi.bin
vfdflash: error: cannot write the trace '/dev/full': No space left on device
[1]
$ vfdflash --port sim:new --trace hi.bin hi.bin
vfdflash: error: the output 'hi.bin' is also an input
[2]
$ vfdflash --port sim:state --trace ./state hi.bin
vfdflash: error: the output './state' is also the port
[2]
$ vfdflash --port sim:new --trace - --json hi.bin
vfdflash: error: standard output is taken, so --trace needs a file
[2]
$ vfdflash --dry-run --trace log hi.bin
vfdflash: error: --dry-run sends nothing for --trace to record
[2]
$ for edit in 1s/1/2/ 3s/48/4/ 3s/48/4G/ '3s/>/=/' 3s/0.0/x/ '8s/ 0C//' 2p 2s/GU/XX/; do sed "$edit" short | vfddump - 2>&1 | first 1; done
vfddump: error: <stdin>: line 1: only version 1 of a trace can be read
vfddump: error: <stdin>: line 3: '4' is not a byte in hexadecimal
vfddump: error: <stdin>: line 3: '4G' is not a byte in hexadecimal
vfddump: error: <stdin>: line 3: expected seconds, then '>', '<' or '#'
vfddump: error: <stdin>: line 3: expected seconds, then '>', '<' or '#'
vfddump: error: <stdin>: line 8: there are no bytes
vfddump: error: <stdin>: line 3: a trace names one model
vfddump: error: <stdin>: unknown model 'XX256X64C-D903M'
[1]

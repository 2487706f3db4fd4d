# Events are played at their times, and the run goes on until the last.
$ run() { vfdrun --model GU128X32D-D903S "$@"; }
$ run --events touch.events --replies replies --text && od -An -tx1 replies
OK
 11 02 01 11 02 00 28 70 20 0e
$ run --events touch.events --replies - --at 550ms | od -An -tx1
 11 02 01

# However the file was saved.
$ sed 's/$/\r/' touch.events | iconv -t UTF-16 | run --events - --text
OK
$ printf '1s send 41 # caf\351\n' >latin.events
$ run --events latin.events --text
vfdrun: error: latin.events:1: this line is not valid UTF-8
vfdrun: note: save the file as UTF-8, or name its encoding, as in --input-charset=CP1252 or --input-charset=CP932
[1]
$ run --events latin.events --input-charset CP1252 --text
A

# A bare release lifts every finger.
$ printf '0 send 1F 4B 18 01\n0 press 1\n0 press 16\n1s release\n' | run --events - --replies - | od -An -tx1
 10 02 80 01 10 02 00 00

# Every bad line is reported.
$ printf '%s\n' '500 press 1' '1s pres 1' '1s press 17' '1s port 1 0' '1s port 0 0x10' \
>     '1s send 0C 4' '1s send' '2s press 1 2' '3s press 1' '2s release 1' '4s' >bad.events
$ run --events bad.events
bad.events:1:1: error: expected a time with its unit, such as 500ms or 1.5s
    1 | 500 press 1
      | ^~~
bad.events:2:4: error: unknown event 'pres'; did you mean 'press'?
    2 | 1s pres 1
      |    ^~~~
bad.events:3:10: error: expected a touch switch from 1 to 16
    3 | 1s press 17
      |          ^~
bad.events:4:9: error: expected port 0, the only one
    4 | 1s port 1 0
      |         ^
bad.events:5:11: error: expected a value from 0 to 15
    5 | 1s port 0 0x10
      |           ^~~~
bad.events:6:12: error: expected a byte as two hexadecimal digits, such as 0C
    6 | 1s send 0C 4
      |            ^
bad.events:7:8: error: expected a byte as two hexadecimal digits, such as 0C
    7 | 1s send
      |        ^
bad.events:8:12: error: expected the end of the line
    8 | 2s press 1 2
      |            ^
bad.events:10:1: error: this is earlier than the event before; times count from power-on
   10 | 2s release 1
      | ^~
bad.events:11:3: error: expected 'press', 'touch', 'release', 'port', 'send', 'set' or 'expect'
   11 | 4s
      |   ^
[1]

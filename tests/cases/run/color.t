# Colour models: pictures as the viewer sees them, the terminal, and touch events.
$ printf '\037(d\021\002\001\0\0\0\0\357\0\207\0' >box
$ vfdrun --model GT800X480A-C903PA,orientation=90 box -o box.ppm && head -n 2 box.ppm
P6
480 800
$ COLUMNS=22 vfdrun --model GT480X272A-C903PA box
┌────────────────────┐
│██████████          │
│██████████          │
│██████████          │
│                    │
│                    │
│                    │
└────────────────────┘

# A state file is for the hardware, however it is turned.
$ vfdrun --model GT800X480A-C903PA,orientation=90 --state turned --text
$ vfdrun --model GT800X480A-C903PA --state turned -o turned.ppm && head -n 2 turned.ppm
P6
480 800
$ printf '%s\n' '0 send 1F 50 01 02 1F 50 20 01' '1s touch 120 40' '1s touch 1 2 2' '2s release 2' '3s release' |
>     vfdrun --model GT480X272A-C903PA --events - --replies - | od -An -tx1 -w7
 10 11 01 78 00 28 00
 10 11 02 01 00 02 00
 10 10 02 01 00 02 00
 10 10 01 78 00 28 00
$ printf '1s touch 120 40\n1100ms release\n' >tap.events
$ vfdrun --model LC070LA1RB --events tap.events --replies - | od -An -tx1
 30 b0
$ vfdrun --model LC070LA1NB --events tap.events
tap.events:1:4: error: LC070LA1NB has no touch panel
    1 | 1s touch 120 40
      |    ^~~~~
[1]
$ printf '1s touch 800 0\n1s touch 0 0 2\n' | vfdrun --model LC070LA1RB --events -
<stdin>:1:10: error: expected a column from 0 to 799
    1 | 1s touch 800 0
      |          ^~~
<stdin>:2:14: error: expected finger 1, the only one
    2 | 1s touch 0 0 2
      |              ^
[1]

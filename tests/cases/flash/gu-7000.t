# A GU-7000 is sent its stream unasked. A wait of 2 s is given an eighth more.
$ printf 'A\037(a\001\004B' >stream
$ vfdflash --port sim:state --model GU140X16J-7003D stream
$ vfdflash --dry-run --verify full --model GU140X16J-7003D stream
vfdflash: warning: GU140X16J-7003D never answers, so nothing is verified
GU140X16J-7003D at 38400 baud
   bytes  seconds  step
       7     2.25  send the live stream
       7     2.25  in all
# It cannot be identified.
$ vfdflash --port sim:state --model GU140X16J-7003D
vfdflash: error: a GU-7000 never answers, so it cannot be identified
vfdflash: note: given a file, vfdflash sends it without asking
[3]
$ vfdflash --port sim:state
vfdflash: error: the module does not answer
vfdflash: note: check its power, that its transmit line reaches the host, and that it is set to 38400 baud (--baud); a slow one may need a longer --timeout; a GU-D needs HBUSY grounded; a GU-39xx in packet mode needs --address; a GT-CP needs jumpers J5 and J6 shorted, and may need --end-code; an LC070 may need --model; a GU-7000 never answers: give it a file, or for --self-test name it with --model
[3]

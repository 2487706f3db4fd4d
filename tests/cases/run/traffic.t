# `expect emit` and `expect bytes` check what a program tells its host, and what it sends.
$ cat >count.vfd <<'END'
> target "GU256X64D-3900";
> extern var step = 0;
> text("ab");
> program count {
>     emit(7);
>     for n in 1..3 {
>         while (step < n) wait(10ms);
>         text("xyz");
>         emit(1, -n);
>     }
> }
> run(count);
> END
$ cat >good.events <<'END'
> 1s expect emit 7
> 1s expect no emit
> 1s expect bytes 100
> 2s expect no bytes
> 3s set step 2
> 3s send 41 42
> 4s expect emit 1 -1
> 4s expect emit 0x01 -2
> 4s expect no emit
> 4s expect bytes 8
> END
$ vfdrun count.vfd --events good.events
emit 7 0
emit 1 -1
emit 1 -2
$ vfdrun count.vfd --events good.events --baud 19200 >/dev/null

# In packet mode, the framing counts too.
$ vfdrun count.vfd --events good.events --address 1 2>&1 >/dev/null | grep -c 'good.events:10:.*the host sent'
1
[1]

# Each way to fail. A wrong emit is taken all the same, so the checks after it stay in step.
$ cat >bad.events <<'END'
> 1s expect no bytes
> 1s expect no emit
> 1s expect emit 7
> 3s set step 2
> 4s expect emit 2 -1
> 4s expect emit 1 -2
> 4s expect bytes 5
> END
$ vfdrun count.vfd --events bad.events 2>&1 | grep error:
bad.events:1:4: error: the host sent 2 bytes
bad.events:2:4: error: the next emit is 7 0
bad.events:3:4: error: the program has made no emit that is not yet checked
bad.events:5:4: error: the next emit is 1 -1
bad.events:7:4: error: the host sent 6 bytes
[1]
$ echo '1s expect emit 7 1' >value.events; vfdrun count.vfd --events value.events 2>&1 | grep error:
value.events:1:4: error: the next emit is 7 0
[1]

# Flashing is not counted.
$ echo 'target "GU256X64D-3900"; macro m { text("Hello"); }' >stored.vfd
$ echo '1s expect no bytes' >quiet.events; vfdrun stored.vfd --events quiet.events

# Mistakes.
$ printf '1s expect %s\n' emit 'emit 1 x' 'emit 1 2 3' bytes 'bytes -1' 'no bytes 1' >wrong.events
$ vfdrun count.vfd --events wrong.events 2>&1 | grep error:
wrong.events:1:15: error: expected a number from -2147483648 to 2147483647
wrong.events:2:18: error: expected a value, or the name of a constant if the input is a source
wrong.events:3:20: error: expected the end of the line
wrong.events:4:16: error: expected a number of bytes from 0 to 2147483647
wrong.events:5:17: error: expected a number of bytes from 0 to 2147483647
wrong.events:6:20: error: expected the end of the line
[1]
$ vfdrun stored.vfd --events value.events 2>&1 | grep error:
value.events:1:11: error: only a program can emit, and no program runs
[1]

# Checks leave the terminal empty, unless --show is given.
$ vfdrun stored.vfd --events quiet.events --show | cmp - <(vfdrun stored.vfd)
$ vfdrun stored.vfd --show -o - | cmp - <(vfdrun stored.vfd -o -)

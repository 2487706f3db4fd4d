# Clients come and go, and the flash is saved before the reply that follows a write.
$ await() { n=0; until [ -e "$1" ] || [ $((n += 1)) -gt 1000 ]; do sleep 0.01; done; }
$ vfdrun --model GU128X32D-D903S --pty port --state module --text >shown & server=$!
$ await port
$ printf '\037(e\001IN\037(e\022\001\002\000\000\000h' >port
$ printf 'i\037(e\003\023\001\037(e\004\023' >port
$ timeout 10 head -c 8 port | od -An -tx1
 28 65 01 00 28 65 04 01
$ vfdrun --state module --text
hi

# The link is not taken from a server that is running.
$ vfdrun --model GU128X32D-D903S --pty port
vfdrun: error: cannot make the link 'port': File exists
[1]

# A signal ends it, with its outputs written and the link gone.
$ printf '\037(e\002OUTbye' >port
$ kill $server; wait $server
$ cat shown; test -L port
bye
[1]

# So does --at. A link that a killed server left behind is replaced.
$ ln -s /dev/pts/99999 port
$ echo '10ms send 41' | vfdrun --state module --pty port --at 20ms --events - --text
A
$ test -L port
[1]

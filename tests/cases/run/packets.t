# A module with an address takes its own packets and broadcasts. A command may straddle two.
$ printf '\002\003\002a\033\003\172' >packets
$ printf '\002\004\001x\003\174' >>packets
$ printf '\002\377\003R\003#\003\217' >>packets
$ vfdrun --model GU256X32D-3900 --address 3 --strict --text packets
a£

# What is not a whole, sound packet is dropped.
$ printf 'hi\002\003\001x\003\000\002\003\001a\003\142\002\003' >damaged
$ vfdrun --model GU256X32D-3900 --address 3 --text damaged
vfdrun: warning: byte 14 on the line: the bytes end inside a packet
a
$ vfdrun --model GU256X32D-3900 --address 3 --strict damaged
vfdrun: error: byte 0 on the line: bytes outside a packet are ignored
vfdrun: error: byte 2 on the line: the packet has a wrong length, ETX or check byte
vfdrun: error: byte 14 on the line: the bytes end inside a packet
[1]

# An image is wrapped for the address.
$ echo 'target "GU256X32D-3900"; macro m (autostart: true) { text("stored"); }' >m.vfd
$ vfdc m.vfd -o m.bin && vfdrun m.bin --address 9 --strict --text
stored

# In Graphic DMA mode each command has the address, and there are no packets.
$ printf '\002D\005F\000\000\001\000\377' >dma
$ vfdrun --model GU256X32D-3900,dma --address 5 --strict dma -o five.png
$ vfdrun --model GU256X32D-3900,dma -o blank.png
$ vfdrun --model GU256X32D-3900,dma --strict dma --expect blank.png
$ cmp -s five.png blank.png
[1]

# Other families have no address.
$ vfdrun --model GU140X32F-D903S --address 3
vfdrun: error: --address needs packet mode, and a GU140X32F-D903S has none
[2]

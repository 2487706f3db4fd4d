$ vfdc "$SOURCE/examples/hello.vfd" && vfdrun --strict --text hello.bin
Hello
$ vfdc "$SOURCE/examples/ticker.vfd" && vfdrun --strict --at 2.5s --expect ticker.png ticker.bin
$ vfdc "$SOURCE/examples/radio.vfd" && vfdrun --strict --at 5s --text radio.bin
 94.8   City News
                 FM STEREO
$ vfdc "$SOURCE/examples/till.vfd" && vfdrun --strict --text till.bin
  Fireside Café
  Open until 18:00

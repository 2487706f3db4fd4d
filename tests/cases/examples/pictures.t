$ vfdc "$SOURCE/examples/hello.vfd" && vfdrun --strict --text hello.bin
Hello
$ vfdc "$SOURCE/examples/ticker.vfd" && vfdrun --strict --at 2.5s --expect ticker.png ticker.bin

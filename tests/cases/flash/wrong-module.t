# The wrong module is refused before any write.
$ "$BUILD/tests/flasher/write_sample" >sample.bin
$ vfdflash --port sim:state --model GU140X32F-D903S | first 2
model:     GU140X32F-D903S
screen:    140x32
$ cp state before
$ vfdflash --port sim:state sample.bin
vfdflash: error: the module is GU140X32F-D903S, not GU256X64C-D903M
vfdflash: note: nothing was written; compile for this module with --model, or flash it all the same with --force
[4]
$ cmp state before
$ vfdflash --port sim:state --model GU128X32D-D903S >/dev/null
vfdflash: error: the module is GU140X32F-D903S, not GU128X32D-D903S
[4]
$ vfdflash --port sim:state --model GU140X32F-D903S sample.bin
vfdflash: error: sample.bin: the image is for GU256X64C-D903M, not GU140X32F-D903S
vfdflash: note: compile it again with the same --model
[4]
$ vfdflash --port sim:state --force sample.bin
$ vfdrun --state state --at 1s --text
Hi

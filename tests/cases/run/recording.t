# A recording is read back by the compiler, which prints the time of each frame in milliseconds.
$ record() { printf '%s\n' "$2" >in.vfd; model=$1; shift 2; vfdc --model "$model" in.vfd && vfdrun -o run.gif "$@" in.bin; }
$ delays() {
>     shown GU256X128C-D903M 'image a = "run.gif" (width: 8); for i in 0..length(a) { text(a[i].time / 1ms, " "); }' 2>/dev/null
> }
$ record GU140X32F-D903S 'text("A"); wait(280ms); text("B"); wait(1s); wait(500ms); text("C");'; delays
280 1500 1000
$ grep -c NETSCAPE2.0 run.gif
1

# One pass of a macro loops without a seam, and ticks of 14 ms do not drift.
$ record GU140X32F-D903S 'macro m (autostart: true) { for i in 0..5 { home(); text(i); wait(42ms); } }'; delays
50 40 40 40 40

# What moves with the clock alone is recorded too.
$ record GU140X32F-D903S 'text("A"); raw(x"1F 28 61 11 01 0A 05 00");' --at 500ms; delays
140 70 140 70 80
$ record GU140X32F-D903S 'text("A"); scroll(1, 3, 70ms);'; delays
70 70 70 1000

# A change of brightness alone is a new frame with --scale, and is ignored without it.
$ dimming='text("A"); wait(280ms); brightness(25); wait(140ms); text("B");'
$ record GU140X32F-D903S "$dimming" --scale 1; delays
280 140 1000
$ record GU140X32F-D903S "$dimming"; delays
420 1000

# A long still costs little, and a long blink is cut short.
$ record GU140X32F-D903S 'text("A");' --at 1h; test "$(wc -c <run.gif)" -lt 1000
$ record GU140X16J-7003D 'text("A"); raw(x"1F 28 61 11 01 02 02 00");' --at 1h
vfdrun: warning: the recording holds only the first 280.00s; vfdrun(1) gives its limits

# The last frame is the screen: exactly, for up to 255 colours, and with --scale too.
$ last_is_screen() {
>     vfdrun -o screen.png "$@" in.bin
>     echo 'image a = "run.gif" (frame: 1); draw(a, 0, 0);' >gif.vfd
>     echo 'image a = "screen.png"; draw(a, 0, 0);' >png.vfd
>     for kind in gif png; do vfdc --model GT800X480A-C903PA $kind.vfd; done
>     cmp gif.bin png.bin
> }
$ record GT480X272A-C903PA 'fill(0, 0, 90, 9, #204080); wait(1s); for i in 0..200 { fill(i, 5, 1, 9, rgb(i, 255 - i, 7 * i % 256)); }'
$ last_is_screen
$ record GU140X16J-7003D 'dot(1, 1); wait(1s); dot(3, 1);' --scale 3; last_is_screen --scale 3

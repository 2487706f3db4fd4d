# Sources that keep a healthy module busy for longer than the time-out. Each is flashed twice, since
# the second run meets what the first one left.
$ once() { echo "$2" >s.vfd; vfdc --model "$1" s.vfd; vfdflash --port sim:state --timeout 1 s.bin; }
$ twice() { rm -f state; once "$@" && once "$@"; }
$ T=GT480X272A-C903PA N=GU256X64D-3900
# A GT-CP finishes a counted blink before it ends a macro.
$ alarm='{ text("ALARM"); blink(blank, 500ms, 500ms, count: 10); }'
$ twice $T "macro m (autostart: true) $alarm"
$ vfdrun --state state --at 100ms --text
ALARM
$ twice $T "macro m (autostart: true) $alarm text(\"Ready\");"
$ twice $T "setting baud = 115200; macro m (autostart: true) $alarm text(\"Ready\");" 2>/dev/null
# Nothing follows the restart into a macro that sleeps, unless there is a live stream.
$ rm state; once $T 'macro m (autostart: true) { text("Off"); sleep(1); }'
$ rm state; once $T 'macro m (autostart: true) { text("Off"); sleep(1); } text("Ready");'
vfdflash: error: send the live stream: after the restart: the module does not answer
vfdflash: note: if a macro has put it to sleep, wake it within --timeout; it answered earlier, so it may need a longer --timeout; or check the supply and the cable
[3]
# Nothing is sent while the power-on macro loads an outline font.
$ echo 'macro m (autostart: true) { outline_font(japanese); wait(1s); } text("Ready");' >s.vfd; vfdc --model $T s.vfd
$ rm state; vfdflash --port sim:state --trace trace s.bin
$ awk '/> 1F 28 65 02 4F 55 54/ { left = $1; getline; print int($1 - left) " s" }' trace
5 s
$ twice $N 'random_action(16, 0x800); text("done");'
# Text scrolls slowly because of this image's setting, an earlier image's, or a macro.
$ long="text(\"$(printf '%0180d' 0)\");"
$ twice $N "setting scroll_speed = 4; horizontal_scroll_mode(); $long"
$ once $N "horizontal_scroll_mode(); $long"
$ twice $N "macro m (autostart: true) { horizontal_scroll_mode(); scroll_speed(4); } $long"
# The port's record remembers what one image leaves for the run that flashes another.
$ rm state; once $T 'macro m (autostart: true) { blink(blank, 1s, 1s, count: 100); }'
$ vfdflash --port sim:state --timeout 1 | first 1
model:     GT480X272A-C903PA or GTWQ043C3A00PA
$ once $T 'text("Other");'
# Without the record, the advice names the cause.
$ XDG_STATE_HOME=$PWD/elsewhere once $T 'text("Other");' 2>&1 | grep -o 'a macro may be.*'
a macro may be finishing a long blink, or have put it to sleep
[3]
$ rm state; once $T 'macro m (autostart: true) { sleep(1); }'
$ once $T 'text("Other");' 2>&1 | grep -o 'a macro may have.*'
a macro may have put the module to sleep; wake it
[3]

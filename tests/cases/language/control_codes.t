# A control character in a message is shown as text, so that it cannot act on the terminal.
$ printf '%s\n' 'assert(false, "a\x1B[2Jb\x9Bc");' >in.vfd; vfdc --model GU256X64D-3900 in.vfd 2>&1 | first 1
in.vfd:1:8: error: assertion failed: a\x1B[2Jb\xC2\x9Bc
[1]
$ vfdc --model $'GU\e[2J' in.vfd 2>&1 | first 1
vfdc: error: unknown model 'GU\x1B[2J'
[2]
$ name=$'a\e]0;b\a\xFF.vfd'; printf 'oops(); // \302\233\177\n' >"$name"; vfdc --model GU256X64D-3900 "$name" 2>&1 | first 2
a\x1B]0;b\x07\xFF.vfd:1:1: error: there is no statement or def called 'oops'
    1 | oops(); // ??
[1]
$ for tool in vfdld vfdrun vfddump 'vfdflash --dry-run'; do $tool $'no\e[2J'; done
vfdld: error: cannot read 'no\x1B[2J': No such file or directory
vfdrun: error: cannot read 'no\x1B[2J': No such file or directory
vfddump: error: cannot read 'no\x1B[2J': No such file or directory
vfdflash: error: cannot read 'no\x1B[2J': No such file or directory
[1]
$ vfdrun --model GU256X64D-3900 --update --expect $'new\e[2J.png'
vfdrun: wrote new\x1B[2J.png

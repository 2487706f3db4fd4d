# Identifying sends a Noritake module of any family nothing that it would refuse or show.
$ identify() {
>     rm -f port
>     vfdrun --pty port --model "$1" --strict --text >log 2>&1 & module=$!
>     for _ in $(seq 500); do [ -e port ] || sleep 0.02; done
>     printf Hello >port
>     vfdflash --port port | first 1
>     kill $module; wait $module; echo "status $?"; cat log
> }
$ identify GU256X64C-D903M
model:     GU256X64C-D903M
status 0
Hello
$ identify GU256X64D-3900
model:     GU256X64D-3900 or GU256X64E-3900 or GU256X64F-3900
status 0
Hello
$ identify GU256X64D-3900B
model:     GU256X64D-3900B or GU256X64C-3900B
status 0
Hello
$ identify GT800X480A-C903PA
model:     GT800X480A-C903PA or GTWV050C3A00PA or GTWV070C3A00PA
status 0
Hello

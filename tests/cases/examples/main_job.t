# Compile, flash, and power on.
$ vfdc "$SOURCE/examples/boiler.vfd" -Wall -Werror -o boiler.bin
$ vfdflash --port sim:module.state boiler.bin
$ vfdrun --state module.state --at 1s --strict --text
        Boiler 3

          Flow                       72 °C
          Return                     54 °C

           HEATING                 1.8 bar

# The same over a pseudo-terminal leaves the same module.
$ vfdrun --model GU256X64C-D903M --pty port --state served.state >/dev/null & server=$!
$ while [ ! -e port ]; do sleep 0.02; done
$ vfdflash --port port boiler.bin
$ kill $server; wait $server
$ cmp module.state served.state

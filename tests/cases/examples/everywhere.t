# One source on a model of each family. The pictures are drawn without the machine's fonts.
$ echo '<fontconfig></fontconfig>' >fonts.conf; export FONTCONFIG_FILE="$PWD/fonts.conf"
$ show() {
>     model=$1; shift
>     vfdc "$SOURCE/examples/everywhere.vfd" -Wall -Werror --model "$model" -o e.bin &&
>         vfdrun --strict --text --at 900ms e.bin >words && vfdrun --strict --text "$@" e.bin >>words &&
>         grep . words
> }
$ show GU256X64C-D903M --expect everywhere-gu-d.png
        Starting
        Ready
$ show GU256X64D-3900 --expect everywhere-gu-39xx.png
          Starting
          Ready
$ show GU140X16J-7003D --expect everywhere-gu-7000.png
  Starting
  Ready
$ show GTWQ043C3A00PA --expect everywhere-gt-cp.png
                    Starting
                    Ready
$ show GTWV070C3A00PA -o exact.ppm
                                    Starting
                                    Ready
$ show LC070LA1RB -o jpeg.ppm
                  Starting
                  Ready

# JPEG encoders differ. So the flame need only be near the one on a GT-CP of the same size, and the
# rest is compared exactly on a module that gets the live stream and no picture.
$ . ./near.sh; near exact.ppm jpeg.ppm 0 0 400 480
0 values are far off
$ live_stream LC070LA1RB "$SOURCE/examples/everywhere.vfd" | vfdrun --model LC070LA1RB - --expect everywhere-lc070.png

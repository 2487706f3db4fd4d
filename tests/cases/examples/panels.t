# The touch panels. The pictures are drawn without the machine's fonts, so a character is a box.
$ echo '<fontconfig></fontconfig>' >fonts.conf; export FONTCONFIG_FILE="$PWD/fonts.conf"
$ tap() { printf '1s touch %s %s\n1010ms release\n' "$2" "$3" | vfdrun --strict "$1" --events - --replies - | hex; }
$ vfdc "$SOURCE/examples/mixer.vfd" -Wall -Werror && vfdrun --strict --text --expect mixer.png mixer.bin
 Studio B
                                                   ON AIR

  Host          Guest         Music         Phone



    82     64     35     0

      Mute          Mute          Mute          Muted

# The third button is touched and released (DS-2007-0009 3.12.4). A meter is no button.
$ tap mixer.bin 300 240
10 31 03 10 30 03
$ tap mixer.bin 300 100
$ vfdc "$SOURCE/examples/greenhouse.vfd" -Wall -Werror && vfdrun --strict --text --at 4s greenhouse.bin -o jpeg.ppm
 Greenhouse 温室


   Last 12 hours
                                               Air
                                   24.5℃

                                               Humidity
                                   68%

                                               Soil
                                   41%


         Water             Open vents             Lights

                                              Bed 2 was watered

# The second button, and then no area at all (AN-4025D 3.6.7).
$ tap greenhouse.bin 400 400
32 B2
$ tap greenhouse.bin 400 200
30 B0

# JPEG encoders differ. So a bare strip of the backdrop need only be near its picture, and the rest
# is compared exactly on a module that gets the live stream and no picture.
$ . ./near.sh; echo "image b = \"$SOURCE/examples/greenhouse.png\"; draw(b);" >backdrop.vfd
$ vfdc --model GTWV070C3A00PA backdrop.vfd && vfdrun backdrop.bin -o exact.ppm
$ near exact.ppm jpeg.ppm 510 0 50 370
0 values are far off
$ live_stream LC070LA1RB "$SOURCE/examples/greenhouse.vfd" | vfdrun --model LC070LA1RB - --at 4s --expect greenhouse.png

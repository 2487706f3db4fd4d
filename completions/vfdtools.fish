# Fish completion for vfdtools. It asks the tool, so it knows every option of the installed version.
# It is installed once for each tool, under that tool's name.

# A tool says what an option may be when it is given something else. --help keeps it from doing more.
function __vfdtools_choices --argument-names tool option
    $tool $option '?' --help 2>&1 >/dev/null | string match -v '* takes a number *' |
        string replace -rf '.* takes (.*), not \'\?\'$' '$1' | string replace -ra ', | or ' \n
end

function __vfdtools_ports
    printf '%s\n' sim: hid:
    for port in /dev/ttyUSB* /dev/ttyACM* /dev/ttyAMA*
        echo $port
    end
end

function __vfdtools_complete --argument-names tool
    command -q $tool; or return
    # A long option has its help on the next line.
    for line in ($tool --help | string collect | string replace -ra '\n    ' '  ')
        set -l part (string match -r -- '^  (-\S+) (\S*) *(.*)' $line); or continue
        set -l spec -o (string sub -s 2 -- $part[2])
        string match -qr -- '^-.$' $part[2]; and set spec[1] -s
        string match -q -- '--*' $part[2]; and set spec -l (string sub -s 3 -- $part[2])

        switch "$part[2]:$part[3]"
            case '*:'
            case '*-model:*'
                set -a spec -x -a '(vfdc --list-part-numbers)'
            case '*-reading:*'
                set -a spec -x -a 'all (vfdrun --list-readings | string replace -r " .*" "")'
            case '*:PORT'
                set -a spec -r -a '(__vfdtools_ports)'
            case '*:DIR'
                set -a spec -x -a '(__fish_complete_directories)'
            case '*:FILE*' '*:LINK' '*:OLD*' '*:*.*'
                set -a spec -r
            case '*'
                set -a spec -x -a "(__vfdtools_choices $tool $part[2])"
        end
        complete -c $tool $spec -d $part[4]
    end
end

__vfdtools_complete (status basename | string replace .fish '')

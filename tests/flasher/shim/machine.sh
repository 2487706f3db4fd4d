# shellcheck shell=sh
# Functions for those who use the shim. They need $BUILD.

# vfdflash itself, but for the kernel under it. It reaches no real device.
shimmed() {
    "$BUILD/tests/flasher/shimmed" "$@"
}

# plug NAME MODEL [WORD...] puts a blank module on a USB adapter, /dev/NAME. wiring.c has the words.
plug() {
    name=$1
    shift
    adapter=machine/sys/devices/usb-$name
    mkdir -p machine/dev/serial/by-id machine/sys/class/tty "$adapter/port/tty/$name"
    echo "$@" >"machine/dev/$name"
    ln -sfn "../../devices/usb-$name/port/tty/$name" "machine/sys/class/tty/$name"
    ln -sfn ../.. "$adapter/port/tty/$name/device"
    for fact in busnum=1 devnum=2 idVendor=0403 idProduct=6001 product=Adapter "serial=$name-1"; do
        echo "${fact#*=}" >"$adapter/${fact%=*}"
    done
    rm -f "$name.state" "$name.log"
}

# counted NAME WHAT prints a count from the last use of /dev/NAME.
counted() {
    sed -n "s/^$2 //p" "$1.log"
}

# pattern SIZE prints that many bytes, among which is every value.
pattern() {
    LC_ALL=C awk -v size="$1" 'BEGIN { for (i = 0; i < size; i++) printf "%c", (i * 7 + int(i / 251)) % 256 }'
}

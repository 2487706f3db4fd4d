# Firmware has the command that draws a packaged picture. --keep-layout keeps that command right, even
# where the picture has an index of its own, as every one had in 0.1.0.
$ with() { echo "image k = \"mark.pbm\" (format: packaged24$1); draw(k);" >in.vfd; shift; vfdc --model GT480X272A-C903PA in.vfd "$@"; }
$ with ', address: 0x402' -o old.bin --header k.h 2>/dev/null && mv k.h old.h
$ with '' --keep-layout old.bin -o new.bin --header k.h 2>&1 | grep -v '^ '
in.vfd:1:7: warning: at 0x000402, the packaged picture 'k' keeps an index of its own, which a module may misread
in.vfd:1:7: note: link once without --keep-layout, and compile the firmware with the new header
$ diff <(grep -A2 DRAW old.h) <(grep -A2 DRAW k.h) && vfdrun old.bin -o old.png && vfdrun --strict new.bin --expect old.png
$ with '' -o fresh.bin && with '' --keep-layout fresh.bin -o newer.bin

# A packaged picture that had an index of its own is drawn by another command once it is in the bank's.
$ with() { echo "image k = \"mark.pbm\" (format: packaged24$1);" >in.vfd; shift; vfdc --model GT480X272A-C903PA in.vfd "$@"; }
$ with ', address: 0x402' -o old.bin 2>/dev/null
$ with '' --keep-layout old.bin -o new.bin 2>&1 | first 1
in.vfd:1:7: warning: the command that draws 'k' has changed; compile the firmware again with the new header
$ with '' --keep-layout new.bin -o newer.bin

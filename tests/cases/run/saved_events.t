# However an events file was saved, it plays the same.
$ play() { vfdrun --model GU140X32F-D903S --text --events 'mes événements' "$@"; }
$ printf '# Größe\n1s send 41\n2s send 0x42\n' >clean
$ { printf '\357\273\277'; cat clean; } >'mes événements'; play
AB
$ for encoding in UTF-16 UTF-16LE UTF-16BE; do iconv -f UTF-8 -t $encoding clean >'mes événements'; play; done
AB
AB
AB
$ sed 's/$/\r/' clean | head -c -2 >'mes événements'; play
AB
$ sed "s/ /$(printf '\302\240')/g" clean >'mes événements'; play
AB
$ iconv -f UTF-8 -t CP1252 clean >'mes événements'; play
vfdrun: error: mes événements:1: this line is not valid UTF-8
vfdrun: note: save the file as UTF-8, or name its encoding, as in --input-charset=CP1252 or --input-charset=CP932
[1]
$ play --input-charset CP1252
AB

# What was pasted from a document is named.
$ printf '1s send 1Fh\n1s port 0 0Eh\n1s send \342\200\23441\342\200\235\n1s\342\200\257press 1\n' >'mes événements'
$ play 2>&1 | grep '^mes'
mes événements:1:9: error: '1Fh' is hexadecimal as data sheets write it
mes événements:1:9: note: write 0x1F
mes événements:2:11: error: '0Eh' is hexadecimal as data sheets write it
mes événements:2:11: note: write 0x0E
mes événements:3:9: error: this is a curly quote (U+201C)
mes événements:3:9: note: replace it with a straight one, "
mes événements:4:1: error: this is a non-breaking space (U+202F)
mes événements:4:1: note: replace it with an ordinary space
[1]

# The warning names a cure, and the cure ends the warning.
$ try() { echo "image i = \"$1\" ${2:+($2)};" >in.vfd; vfdc --model "${3:-GU140X32F-D903S}" in.vfd 2>&1 | sed -n 's/^in.vfd:1:7: //p'; }
$ try ink.png
warning: 'i' has no lit dots [-Wblank-picture]
note: it is dark on transparent: try 'invert: true'
$ try ink.png 'invert: true'
$ echo 'P2 2 1 255 20 80' >dim.pgm; try dim.pgm
warning: 'i' has no lit dots [-Wblank-picture]
note: its brightness runs from 20 to 80: try 'threshold: 50'
$ try dim.pgm 'threshold: 50'
$ echo 'P2 2 1 255 200 255' >pale.pgm; try pale.pgm
warning: 'i' has no dark dots [-Wblank-picture]
note: its brightness runs from 200 to 255: try 'threshold: 228'
$ try pale.pgm 'threshold: 228'
$ { echo 'P2 100 1 255'; seq 100; } >dusk.pgm; try dusk.pgm
warning: 'i' has no lit dots [-Wblank-picture]
note: its brightness runs from 1 to 100: try 'threshold: 51' or 'dither: floyd_steinberg'
$ try dusk.pgm 'dither: floyd_steinberg'
$ try ink.png 'crop: [1, 0, 1, 1]'
warning: 'i' has no lit dots [-Wblank-picture]
note: every pixel of it is transparent
$ try ink.png '' GT480X272A-C903PA
warning: 'i' is all black [-Wblank-picture]
note: it is dark on transparent: try 'invert: true', or a light 'background'
$ try ink.png '' LC070LA1NA
warning: 'i' is all black [-Wblank-picture]
note: it is dark on transparent: try 'invert: true', or a light 'background'

# A white block is meant, and so is one blank frame among others.
$ echo 'P2 2 1 255 255 255' >white.pgm; try white.pgm
$ try sheet.pgm 'rows: 4'

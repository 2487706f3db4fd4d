# A reply longer than a pseudo-terminal's buffer arrives whole.
$ awk 'BEGIN { print "P2 200 200 255"; for (i = 0; i < 40000; i++) { s = (s * 75 + 74) % 65537; print s % 256 } }' >noise.pgm
$ echo 'target "GTWQ043C3A00PA"; image noise = "noise.pgm";' >noise.vfd && vfdc noise.vfd
$ vfdrun --model GTWQ043C3A00PA --pty port >/dev/null & module=$!
$ while [ ! -e port ]; do sleep 0.02; done
$ vfdflash --port port --verify full noise.bin
$ kill $module; wait $module

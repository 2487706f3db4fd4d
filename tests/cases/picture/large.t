# A PNG of more than 128 KB is inflated before stb_image gets it, and must keep every pixel.
$ M=GTWV050C3A00PA
$ awk 'BEGIN { print "P3 400 300 255"; for (i = 0; i < 360000; i++) { s = (s * 75 + 74) % 65537; print s % 256 } }' >noise.ppm
$ echo 'image p = "noise.ppm" (format: rgb24); draw(p, 0, 0);' >a.vfd && vfdc --model $M a.vfd && vfdrun a.bin -o a.png
$ [ "$(wc -c <a.png)" -gt 131072 ]
$ echo 'image p = "a.png" (format: rgb24); draw(p, 0, 0);' >b.vfd && vfdc --model $M b.vfd && vfdrun b.bin --expect a.png

# GT-CP: symbols in FROM1, in a bank of FROM2 and in general FROM, and a setup.
$ printf AB >two.dat; head -c 1024 /dev/zero >package.dat
$ cat >gt.vfd <<'END'
> target "GTWQ043C3A00PA";
> image near = "arrow.pbm" (store: from1);
> image far = "arrow.pbm" (format: packaged6, address: 0x3000010);
> blob table = "two.dat" (address: 0x1000);
> blob tuning = "package.dat" (store: touch_package, slot: 2);
> draw(near);
> draw(far);
> END
$ vfdc -c gt.vfd && vfddump gt.vfo | sed -n '/^symbols/,/^$/p'
symbols:
  image near: 8 bytes, 4 by 8, mono, for FROM1
  image far: 30 bytes, 4 by 8, packaged6, at FROM 0x3000010
  blob table: 2 bytes, at general FROM 0x001000
  setup touch package 2: 1029 bytes

$ vfddump --format json gt.vfo | grep '"name": "near"'
  {"kind": "image", "name": "near", "size": 8, "width": 4, "height": 8, "format": "mono", "memory": "FROM", "in_from1": true},
$ vfdc gt.vfd && vfddump gt.bin | grep -e '^  ' -e '('
  image near: 8 bytes, 4 by 8, mono, at FROM 0x000000
  image far: 30 bytes, 4 by 8, packaged6, at FROM 0x3000010
  blob table: 2 bytes, at general FROM 0x001000
  setup touch package 2: 1029 bytes
000000   1F 28 65 01 49 4E                    setup_begin()
000006   1F 28 65 18 08 00 00 10 00 00 00 80  store_memory(memory: 0x10, address: 0x000000, 8 bytes)  ; <near>
000019   1F 28 65 18 1E 00 00 13 10 00 00 00  store_memory(memory: 0x13, address: 0x000010, 30 bytes)  ; <far>
000042   1F 28 65 18 02 00 00 31 00 10 00 41  store_memory(memory: 0x31, address: 0x001000, 2 bytes)  ; <table>
00004F   1F 28 65 1C 02 00 00 00 00 00 00 00  store_touch_package(number: 2, 1024 bytes)  ; <touch package 2>
000454   1F 28 65 02 4F 55 54                 setup_end()
00045B   1F 28 67 50 FF FF FF                 color(#ffffff)
000462   1F 28 67 58 00                       use_background(false)
000467   1F 28 66 10 01 00 00 00 04 00 04 00  stored_image(memory: 0x01, address: 0x000000, stride: 4, width: 4, height: 8, format: mono)  ; <near>
000476   1F 28 66 20 13 00 00 00 01 00 86     stored_package(memory: 0x13, address: 0x000000, number: 1, format: rgb6)  ; <far>

# LC070: slots, the comment, and pauses, which cut a run of text.
$ cat >lc.vfd <<'END'
> target "LC070LA1NB";
> image arrow = "arrow.pbm" (slot: 7);
> setting comment = "v1";
> macro blink { text("a"); wait(20ms); }
> draw(arrow, 1, 2);
> text("A");
> wait(250ms);
> text("B");
> wait(1s);
> END
$ vfdc -c lc.vfd && vfddump lc.vfo | grep -e '(' -e '"'
000000   1A A6 76 31 00 00 00 00 00 00 00 00  store_comment(256 bytes)
000000   61                                   "a"
000001                                        wait(20ms)  ; the host waits
000000   1B 25 00 01 00 02 00                 show_part(x: 1, y: 2, number: 0)  ; <arrow>
000007   41                                   "A"
000008                                        wait(250ms)  ; the host waits
000008   42                                   "B"
000009                                        wait(1000ms)  ; the host waits
$ vfdc lc.vfd && vfddump lc.bin | grep -e '^  ' -e '(' -e '"' | sed 's/^\([0-9A-F]\{6\}\).\{40\}//; s/[0-9]* bytes/N bytes/'
  image arrow: N bytes, 4 by 8, jpeg, in slot 7 of the parts
  setup comment: N bytes
  macro blink: 1 byte
initialize()
setup_begin()
store_part(number: 7, N bytes)  ; <arrow>
store_comment(N bytes)  ; <comment>
setup_end()
show_part(x: 1, y: 2, number: 7)  ; <arrow>
"A"
wait(250ms)  ; the host waits
"B"
wait(1000ms)  ; the host waits
"a"
wait(20ms)  ; the host waits
$ vfddump --format json lc.bin | grep -o '"kind": "pause".*'
"kind": "pause", "bytes": "", "time": 250},
"kind": "pause", "bytes": "", "time": 1000}]},
"kind": "pause", "bytes": "", "time": 20}]}]}

# The source has the same pauses.
$ vfddump --format vfd lc.bin -o back.vfd && tail -n 5 back.vfd
show_part(x: 1, y: 2, number: 7); // <arrow>
text("A");
wait(250ms); // the host waits
text("B");
wait(1000ms); // the host waits
$ vfdc back.vfd && vfddump --format vfd back.bin | tail -n 4
text("A");
wait(250ms); // the host waits
text("B");
wait(1000ms); // the host waits

$ M='--model GU256X64C-D903M'
$ cat >pack.vfd <<'END'
> image big = "mark.pbm" (width: 500, height: 64);
> image pinned = "mark.pbm" (address: 0x10);
> image twin = "mark.pbm";
> image small = "mark.pbm" (invert: true);
> image next = "mark.pbm" (width: 100, height: 64);
> macro first { draw(next, 0, 0); }
> macro long { for i in 0..9000 { text("x"); } }
> macro second (slot: 2, autostart: true) { draw(small, 0, 0); }
> macro quick (ram: true) { home(); }
> END
$ vfdc $M pack.vfd --map -
GU256X64C-D903M

FROM: 4812 of 524288 bytes, 2 writes
  0x000000         6  small  3×10
  0x000006        10  (free)
  0x000010         6  pinned  3×10
  0x000010         6  twin  3×10  (the same bytes)
  0x000016      4000  big  500×64
  0x000FB6       800  next  100×64
  0x0012D6    519466  (free)

Macros:
  RAM              1  quick
  slot 1          23  first
  slot 2          23  second
  slot 3-4      9000  long

Memory switches:
  19            0x02  autostart

Live stream: 0 bytes
$ vfdc $M pack.vfd --drop-unused --map - | grep -v free
GU256X64C-D903M

FROM: 6 of 524288 bytes, 1 write
  0x000000         6  small  3×10

Macros:
  slot 2          23  second

Memory switches:
  19            0x02  autostart

Live stream: 0 bytes

# What does not fit is refused with its numbers.
$ for n in 1 2 3 4 5; do echo "image p$n = \"mark.pbm\" (width: 100$n, height: 1000);"; done >full.vfd
$ vfdc $M full.vfd
full.vfd:1:7: error: 'p1' has 125125 bytes, and the largest gap left in FROM has 22538
    1 | image p1 = "mark.pbm" (width: 1001, height: 1000);
      |       ^~
vfdc: note: 626875 bytes are to go in FROM, and GU256X64C-D903M has 524288
vfdc: note: the largest: 'p5' (125625 bytes), 'p4' (125500 bytes), 'p3' (125375 bytes), 'p2' (125250 bytes), 'p1' (125125 bytes)
[1]
$ echo 'image a = "mark.pbm" (address: 8); image b = "mark.pbm" (address: 12); image c = "mark.pbm" (address: 0x7FFFC);' >pins.vfd
$ vfdc $M pins.vfd
pins.vfd:1:42: error: 'b' at 0x00000C overlaps 'a'
    1 | image a = "mark.pbm" (address: 8); image b = "mark.pbm" (address: 12); image c = "mark.pbm" (address: 0x7FFFC);
      |                                          ^
pins.vfd:1:7: note: 'a' takes 0x000008 to 0x00000D
    1 | image a = "mark.pbm" (address: 8); image b = "mark.pbm" (address: 12); image c = "mark.pbm" (address: 0x7FFFC);
      |       ^
pins.vfd:1:78: error: 'c' has 6 bytes, which do not fit at 0x07FFFC in the FROM of GU256X64C-D903M
    1 | image a = "mark.pbm" (address: 8); image b = "mark.pbm" (address: 12); image c = "mark.pbm" (address: 0x7FFFC);
      |                                                                              ^
pins.vfd:1:78: note: there is room from 0x000000 to 0x07FFFF
[1]
$ for n in 1 2 3 4 5; do echo "macro m$n { text(10$n); }"; done >many.vfd
$ vfdc $M many.vfd
many.vfd:5:7: error: no slot is left for 'm5' (3 bytes)
    5 | macro m5 { text(105); }
      |       ^~
vfdc: note: the macros need 5 slots of 8192 bytes, and GU256X64C-D903M has 4
vfdc: note: the largest: 'm1' (3 bytes), 'm2' (3 bytes), 'm3' (3 bytes), 'm4' (3 bytes), 'm5' (3 bytes)
[1]
$ echo 'macro a (slot: 4) { for i in 0..8193 { text("a"); } } macro b (ram: true) { text("b."); } macro c (ram: true) { home(); }' >slots.vfd
$ vfdc $M slots.vfd
slots.vfd:1:7: error: 'a' has 8193 bytes, and GU256X64C-D903M has room for a macro of 8192 from slot 4
    1 | macro a (slot: 4) { for i in 0..8193 { text("a"); } } macro b (ram: true) { text("b."); } macro c (ram: true) { home(); }
      |       ^
slots.vfd:1:7: note: a stored picture takes far less of a macro than an inline one
slots.vfd:1:97: error: 'c' and 'b' are both in RAM, which holds one macro
    1 | macro a (slot: 4) { for i in 0..8193 { text("a"); } } macro b (ram: true) { text("b."); } macro c (ram: true) { home(); }
      |                                                                                                 ^
slots.vfd:1:61: note: 'b' is 2 bytes long
    1 | macro a (slot: 4) { for i in 0..8193 { text("a"); } } macro b (ram: true) { text("b."); } macro c (ram: true) { home(); }
      |                                                             ^
[1]
$ echo 'macro a (autostart: true) { home(); } macro b (autostart: true) { home(); }' >two.vfd
$ vfdc $M two.vfd
two.vfd:1:45: error: memory switch 19 (autostart) is given two values
    1 | macro a (autostart: true) { home(); } macro b (autostart: true) { home(); }
      |                                             ^
two.vfd:1:7: note: the other is given here
    1 | macro a (autostart: true) { home(); } macro b (autostart: true) { home(); }
      |       ^
[1]

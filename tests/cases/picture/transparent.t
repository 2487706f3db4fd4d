# sprite.png has pairs of white, black and transparent pixels. Behind it every other column is lit.
$ over() {
>     printf '%s\n' "image s = \"sprite.png\" (transparent: true$3);" \
>         'for x in 0..4 { fill(2 * x, 0, 1, 16); }' "$2" >in.vfd
>     vfdc --model "$1" in.vfd && dots in.bin 8 10 | sed -n "${rows:-7,10}p" | paste -s -d ' '
> }
$ everywhere() {
>     for model in GU140X32F-D903S GU256X64D-3900 GU140X16J-7003D; do
>         over $model "$1"; over $model "$1" ', store: inline'
>     done | uniq -c
> }
$ everywhere 'draw(s, 0, 6);'
      6 ##..#.#. #.##..#. ..#.###. #.#.#.#.
$ over GU256X64D-3900,dma 'draw(s, 0, 6);' ', store: inline'
##..#.#. #.##..#. ..#.###. #.#.#.#.
$ everywhere 'program p { var y = 6; draw(s, 0, y); } run(p);'
      6 ##..#.#. #.##..#. ..#.###. #.#.#.#.
$ everywhere 'draw(s, -2, 6);'
      6 ..#.#.#. ##..#.#. #.###.#. #.#.#.#.
$ everywhere 'reverse(true); draw(s, 0, 6);'
      6 ..###.#. #...###. ###...#. #.#.#.#.
$ everywhere 'mix(xor); draw(s, 0, 6);'
      6 .##.#.#. #..##.#. #.#..##. #.#.#.#.
$ everywhere 'mix(and); draw(s, 0, 6);'
      6 #...#.#. #.#...#. ..#.#.#. #.#.#.#.
$ rows=1,4; everywhere 'cursor(0, 0); draw(s);'
      6 ##..#.#. #.##..#. ..#.###. #.#.#.#.

# An LC070 has no way to do it for a JPEG, nor for black in a graphic.
$ over LC070LA1NA '' 2>&1 | grep '^in.vfd'
in.vfd:1:38: error: on LC070LA1NA a picture is a JPEG, which covers all of its rectangle
in.vfd:1:7: note: 'background' can give it the colour of what is behind
[1]
$ over LC070LA1NA '' ', format: gray4' 2>&1 | grep '^in.vfd'
in.vfd:1:11: error: sprite.png: it has opaque black, which 'gray4' cannot tell from transparent
in.vfd:1:11: note: 'store: character' can; or leave out 'transparent' to let black show through too
[1]

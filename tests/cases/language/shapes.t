# Shapes land on their dots and leave the rest alone, whatever the modes are.
$ cat >shapes.vfd <<'END'
> image mark = "mark.pbm" (invert: true);
> fill(14, 0, 10, 13);
> reverse(true);
> mix(xor);
> box(0, 1, 6, 10);
> line(7, 0, 12, 12);
> line(15, 11, 22, 8, false);
> dot(2, 3);
> invert(12, 3, 4, 2);
> reverse(false);
> mix(normal);
> draw(mark, 19, 1);
> END
$ vfdc --model GU140X32F-D903S shapes.vfd && dots shapes.bin 26 14
.......#......##########..
######.#......######.###..
#....#..#.....#####.#.##..
#.#..#..#...##..########..
#....#...#..##..####..##..
#....#...#....#####...##..
#....#....#...#####...##..
#....#....#...#####...##..
#....#....#...#####..#.#..
#....#.....#..#######.##..
######.....#..###...####..
............#.#..#######..
............#.##########..
..........................

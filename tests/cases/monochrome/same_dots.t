# One source gives the same dots on every monochrome model, though each family draws its own way.
$ top() { model=$1; shift; vfdc -Wno-clipped --model "$model" "$@" scene.vfd && dots scene.bin 128 16 | cksum; }
$ models=$(vfdc --list-models | awk '$2 ~ /^GU-/ && $1 !~ /^GU112/ && !seen[$2 $3]++ { print $1 }'); echo $models | wc -w
33
$ for model in $models; do top $model -D SEED=1 -D MIXES=1; done | uniq | wc -l
1
$ for seed in 2 3 4 5 6 7 8 9; do
>     for model in GU140X32F-D903S GU256X64D-3900{,B} GU140X16J-7003D; do top $model -D SEED=$seed -D MIXES=1; done | uniq
> done | sort -u | wc -l
8

# Graphic DMA mode has no mixing, and otherwise gives the same.
$ for model in GU140X32F-D903S GU256X64D-3900{,B},dma; do top $model -D SEED=1 -D MIXES=0; done | uniq | wc -l
1

# A picture does not move the cursor, even where it is drawn at the cursor.
$ S='image mark = "mark.pbm"; cursor(6, 0); draw(mark, 100, 8); text("a"); draw(mark, 90, 3); text("b");
> define_window(1, 40, 8, 60, 8); select_window(1); text("c"); draw(mark, 50, 0); text("d");'
$ echo "$S" | vfdc --model GU256X64D-3900 - -o in.bin && vfdrun --strict --text in.bin
 ab
      cd

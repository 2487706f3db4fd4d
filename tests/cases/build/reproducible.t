# Every output is the same in another run, folder, locale and time zone, and with more jobs.
$ mkdir one 'twö deep' 'twö deep/er'; cp mark.pbm tiny.bdf "$SOURCE/examples/flame.png" one
$ echo 'include "widgets.vfd"; image Icon = "flame.png" (height: 16, dither: floyd_steinberg); font f = "tiny.bdf";
> macro idle { draw(Icon, 3, 0); text("A", font: f, x: 40, y: 0); progress_bar(60, 0, 40, 8, 50); wait(0.25s); }' >one/a.vfd
$ echo 'image mark = "mark.pbm"; extern var i; program main { draw(mark, 0, 0); home(); text(format(100 / i, decimals: 1), "°"); }' >one/b.vfd
$ cp one/* 'twö deep/er'; touch -t 200101010000 'twö deep/er'/*
$ build() (
>     out=$1 from=$2; shift 2
>     for model in GU256X64C-D903M GU256X64D-3900 GU140X16J-7003D GT480X272A-C903PA LC070LA1RB; do
>         mkdir -p "$out/$model"; cd "$out/$model"
>         vfdc "$@" --model $model -c "$from/a.vfd" "$from/b.vfd"
>         vfdc "$@" --model $model "$from/a.vfd" "$from/b.vfd" -o p.bin --header p.h --map p.map
>         vfdld a.vfo b.vfo -o linked.bin; cmp p.bin linked.bin
>         vfdld a.vfo b.vfo --format stream -o p.stream; vfdld a.vfo b.vfo --format c -o p.c
>         cd ../..
>     done
> )
$ build first ../../one; find first -type f -size +0 | wc -l
39
$ build again ../../one; diff -r first again
$ (export LC_ALL=C.UTF-8 TZ=XXX-14 MALLOC_PERTURB_=165; build moved "$PWD/twö deep/er"); diff -r first moved
# In Turkish the capital of i is not I, and the decimal point is a comma.
$ mkdir locales; localedef -i tr_TR -f ISO-8859-9 locales/tr_TR; LOCPATH=$PWD/locales LC_ALL=tr_TR locale decimal_point
,
$ export LOCPATH="$PWD/locales"; export -f build
$ env LC_ALL=tr_TR TZ=YYY+11 bash -ec 'build turkish ../../one'; unset LOCPATH; diff -r first turkish
$ for jobs in 1 2 7; do build jobs$jobs ../../one -j $jobs; diff -r first jobs$jobs; done

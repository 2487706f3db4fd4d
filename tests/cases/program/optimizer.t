# Programs that one pass of the optimiser could get wrong after another has changed them.
$ run() { printf '%s\n' "$1" >in.vfd; vfdrun --model GU128X32D-D903S in.vfd --text; }

# Once the dead branch has gone, each flag is read by one test. It must still last round the loop.
$ run 'extern var one = 1;
> def count(first) {
>     var debug = false;
>     var n = 0;
>     var running = true;
>     while (running) {
>         emit(1, n);
>         if (debug) emit(9, running);
>         n++;
>         if (n == 3) running = false;
>     }
>     var seen = 0;
>     for (var i = 0; i < 3; i++) {
>         if (debug) emit(9, seen);
>         if (i == 0) seen = first + 1;
>         if (seen) emit(2, i);
>     }
> }
> program p { count(one); } run(p);'
emit 1 0
emit 1 1
emit 1 2
emit 2 0
emit 2 1
emit 2 2

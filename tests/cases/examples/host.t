# The C host, built by its own Makefile, against the emulator on a pseudo-terminal.
$ cp "$SOURCE"/examples/host/* . && chmod u+w ./*
$ MAKEFLAGS= make -s --no-print-directory RUNTIME="$SOURCE/runtime/vm" CFLAGS='-Wall -Wextra -Werror -DMS_PER_DEGREE=1'
$ vfdrun --pty port --model GU140X32F-D903S --strict --text >screen 2>&1 & module=$!
$ for _ in $(seq 500); do [ -e port ] || sleep 0.02; done
$ ./host port
relay 1 on
relay 1 off
# A module that answers has dealt with all that came before.
$ vfdflash --port port --model GU140X32F-D903S >/dev/null; kill $module; wait $module; tail -n 1 screen
Ready at 100 C
# The export needs no header of ours, in C or in C++.
$ cc -std=c99 -pedantic -Wall -Wextra -Werror -fsyntax-only kettle.c
$ ! command -v c++ >/dev/null || c++ -x c++ -pedantic -Wall -Wextra -Werror -fsyntax-only kettle.c
# A raw stream has no place for a program.
$ vfdc --format stream kettle.vfd
vfdc: warning: the host runs program 'boil', and a stream cannot hold it
vfdc: note: an image and --format c keep the program

# The example project, against an installed copy, in a folder with a space in its name.
$ . ./install.sh; cp -R "$examples/cmake" 'my project'; cd 'my project'
$ mv bell.pbm 'a b#c$d.pbm'; sed -i 's/bell.pbm/a b#c$d.pbm/' icons.vfd
$ steps() { cmake --build build "$@" >log && { grep -o '[A-Za-z]* screen .*' log || true; } | sort; }
$ cmake -B build -G 'Unix Makefiles' -DCMAKE_PREFIX_PATH="$bin/.." -DVFDTOOLS_PORT=sim:module.state \
>     -DCMAKE_C_FLAGS='-std=c99 -pedantic -Wall -Wextra -Werror' >/dev/null
$ steps
Compiling screen source icons.vfd
Compiling screen source panel.vfd
Linking screen panel
$ steps -t all panel-flash
vfdflash: note: program 'alarm' is not stored on the module: it runs only with --run, or in your firmware
$ build/firmware | "$bin/vfdrun" --strict --text --state build/module.state --model GU140X32F-D903S -

  Alarm in zone 4
# Touching one picture rebuilds one object.
$ changed a\ b*; steps -t panel-image
Compiling screen source icons.vfd
Linking screen panel
# One changed dot fails the test, until the golden picture is updated.
$ ctest --test-dir build --no-tests=error -Q
$ sed -i '3s/^1/0/' a\ b*; changed a\ b*; steps -t panel-check 2>/dev/null
[2]
$ ctest --test-dir build -Q 2>/dev/null
[8]
$ steps -t panel-update-golden 2>&1 | sed "s,$PWD/,,"; ctest --test-dir build -Q
vfdrun: wrote golden/panel.png
# The other arguments, in a project with no compiler; and a version that is not there.
$ mkdir -p other/art; cd other; echo 'const WORD = "Hi ";' >art/word.vfd
$ echo 'include "word.vfd"; text(WORD, N);' >hello.vfd
$ cat >CMakeLists.txt <<'END'
> cmake_minimum_required(VERSION 3.20)
> project(other NONE)
> find_package(vfdtools ${WANTED} REQUIRED)
> vfdtools_add_screen(hello MODEL GU140X16J-7003D INCLUDE_DIRECTORIES art DEFINITIONS N=7 RUN_OPTIONS --text)
> END
$ cmake -B build -DCMAKE_PREFIX_PATH="$bin/.." >/dev/null; cmake --build build -t hello-preview | grep Hi
Hi 7
$ cmake -B build -DWANTED=999 >/dev/null 2>&1
[1]

# The example project, against an installed copy.
$ . ./install.sh; cp -R "$examples/make" project; cd project
$ steps() { make "$@" >log && sed -n 's|^/[^ ]*/bin/\(vfd[a-z]*\) .*[ /]\([^ ]*\)$|\1 \2|p' log; }
$ steps CFLAGS='-std=c99 -pedantic -Wall -Wextra -Werror'
vfdc panel.vfo
vfdc icons.vfo
vfdld panel.bin
vfdld panel.h
$ make -q all
$ make -s flash VFD_PORT=sim:module.state >/dev/null
$ ./firmware >wire; "$bin/vfddump" --model GU140X32F-D903S --format vfd wire | grep -c stored_image_at
3
$ ./firmware | "$bin/vfdrun" --strict --state module.state --model GU140X32F-D903S - >/dev/null
$ make -s preview VFDRUNFLAGS=--text

  Pump starting
# Touching one picture rebuilds one object.
$ changed drop.pbm; steps screens
vfdc icons.vfo
vfdld panel.bin
vfdld panel.h
# Other options rebuild what they bear on.
$ changed log; steps screens VFDLDFLAGS=--drop-unused
vfdld panel.bin
vfdld panel.h
$ changed log; steps screens VFDFLAGS="-D 'NAME=a b'"
vfdc panel.vfo
vfdc icons.vfo
vfdld panel.bin
vfdld panel.h
$ changed log; steps screens VFDFLAGS="-D 'NAME=a b'"
# One changed dot fails the check, until the golden picture is updated.
$ make -s check >/dev/null
$ sed -i '3s/^1/0/' drop.pbm; changed drop.pbm; make -s check >/dev/null 2>&1
[2]
$ make -s update-golden check
vfdrun: wrote golden/panel.png
# The pictures that an events file expects are written too, and its checks do not hide the preview.
$ echo '1s expect picture golden/early.png' >panel.events
$ make -s update-golden check panel_RUNFLAGS='--events panel.events'
vfdrun: wrote golden/early.png
$ make -s preview panel_RUNFLAGS='--events panel.events' | cmp - <(make -s preview)
# A picture may be renamed.
$ mv drop.pbm 'a drop.pbm'; sed -i 's/"drop/"a drop/' icons.vfd; make -s -j2 check >/dev/null
$ make -s vfd-build/panel.c vfd-build/panel.map vfd-build/panel.stream; make -s clean; find vfd-build -type f
# Three lines, in a makefile with targets of its own, and a source in another folder.
$ mkdir sub; cd sub; cp "$examples/hello.vfd" .
$ cat >Makefile <<'END'
> flash: ; @echo firmware
> VFD_TARGET_PREFIX = vfd-
> VFD_SCREENS = hello other
> other_SOURCES = ../icons.vfd
> include $(shell pkg-config --variable=makefile vfdtools)
> END
$ make; make -s vfd-screens; find . -name '*.bin' -o -name '*.vfo' | sort
firmware
./vfd-build/__/icons.vfo
./vfd-build/hello.bin
./vfd-build/hello.vfo
./vfd-build/other.bin
# VFD_RUNTIME has the runtime's source, whether the rules are installed or in the source tree.
$ for rules in "$(pkg-config --variable=makefile vfdtools)" "$SOURCE/integration/vfdtools.mk"; do
>     printf 'include %s\nshow: ; @cd $(VFD_RUNTIME) && echo vfd_*.[ch]\n' "$rules" | make -s -f - show
> done
vfd_bytecode.h vfd_runtime.c vfd_runtime.h
vfd_bytecode.h vfd_runtime.c vfd_runtime.h

bin_PROGRAMS += vfdrun
vfdrun_LDADD = $(COMPILER_LIBS) $(EMULATOR_LIBS) $(GIF_LIBS) $(VFD_LIBS)
vfdrun_SOURCES = \
	runtime/vfdrun/checker.c \
	runtime/vfdrun/checker.h \
	runtime/vfdrun/events.c \
	runtime/vfdrun/events.h \
	runtime/vfdrun/gif_file.c \
	runtime/vfdrun/gif_file.h \
	runtime/vfdrun/glass.c \
	runtime/vfdrun/live.c \
	runtime/vfdrun/live.h \
	runtime/vfdrun/palette.c \
	runtime/vfdrun/palette.h \
	runtime/vfdrun/picture_file.c \
	runtime/vfdrun/player.c \
	runtime/vfdrun/player.h \
	runtime/vfdrun/pty_server.c \
	runtime/vfdrun/pty_server.h \
	runtime/vfdrun/recorder.c \
	runtime/vfdrun/recorder.h \
	runtime/vfdrun/render.h \
	runtime/vfdrun/run.c \
	runtime/vfdrun/run.h \
	runtime/vfdrun/scheduler.c \
	runtime/vfdrun/scheduler.h \
	runtime/vfdrun/tracer.c \
	runtime/vfdrun/tracer.h \
	runtime/vfdrun/vfdrun.c \
	runtime/vfdrun/watch.c \
	runtime/vfdrun/watch.h \
	runtime/vfdrun/watch_list.c \
	runtime/vfdrun/watch_list.h

dist_man_MANS += man/vfdrun.1 man/vfd-events.5 man/vfd-state.5

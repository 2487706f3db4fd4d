noinst_LIBRARIES += libmodule.a
MODULE_LIBS = libmodule.a libvfdruntime.a $(FREETYPE_LIBS) $(STB_LIBS) -lm

libmodule_a_SOURCES = \
	runtime/module/bmp.c \
	runtime/module/bmp.h \
	runtime/module/canvas.c \
	runtime/module/canvas.h \
	runtime/module/download.c \
	runtime/module/download.h \
	runtime/module/engine.h \
	runtime/module/font.c \
	runtime/module/font.h \
	runtime/module/futaba/engine.c \
	runtime/module/futaba/futaba.h \
	runtime/module/futaba/graph.c \
	runtime/module/futaba/layer.c \
	runtime/module/futaba/register.c \
	runtime/module/futaba/text.c \
	runtime/module/futaba/touch.c \
	runtime/module/module.c \
	runtime/module/module.h \
	runtime/module/noritake/action.c \
	runtime/module/noritake/color_picture.c \
	runtime/module/noritake/cursor.c \
	runtime/module/noritake/dma.c \
	runtime/module/noritake/engine.c \
	runtime/module/noritake/macro.c \
	runtime/module/noritake/memory.c \
	runtime/module/noritake/noritake.h \
	runtime/module/noritake/outline_text.c \
	runtime/module/noritake/panel.c \
	runtime/module/noritake/picture.c \
	runtime/module/noritake/repeat.c \
	runtime/module/noritake/screen.c \
	runtime/module/noritake/setup.c \
	runtime/module/noritake/shape.c \
	runtime/module/noritake/sleep.c \
	runtime/module/noritake/style.c \
	runtime/module/noritake/text.c \
	runtime/module/noritake/touch.c \
	runtime/module/noritake/transition.c \
	runtime/module/noritake/user_glyphs.c \
	runtime/module/noritake/window.c \
	runtime/module/outline.c \
	runtime/module/outline.h \
	runtime/module/small_face.c \
	runtime/module/state.c \
	runtime/module/storage.c \
	runtime/module/storage.h \
	runtime/module/system_fonts.c \
	runtime/program_fault.c \
	runtime/program_fault.h

bin_PROGRAMS += vfdrun
vfdrun_LDADD = $(MODULE_LIBS) $(GIF_LIBS) $(VFD_LIBS)
vfdrun_SOURCES = \
	runtime/drive.c \
	runtime/drive.h \
	runtime/events.c \
	runtime/events.h \
	runtime/gif_file.c \
	runtime/gif_file.h \
	runtime/glass.c \
	runtime/live.c \
	runtime/live.h \
	runtime/palette.c \
	runtime/palette.h \
	runtime/picture_file.c \
	runtime/player.c \
	runtime/player.h \
	runtime/project.c \
	runtime/project.h \
	runtime/real_time.c \
	runtime/real_time.h \
	runtime/recorder.c \
	runtime/recorder.h \
	runtime/render.h \
	runtime/run.c \
	runtime/run.h \
	runtime/serve.c \
	runtime/serve.h \
	runtime/terminal.c \
	runtime/verdict.c \
	runtime/verdict.h \
	runtime/vfdrun.c \
	runtime/watch.c \
	runtime/watch.h

dist_man_MANS += man/vfdrun.1 man/vfd-events.5 man/vfd-state.5

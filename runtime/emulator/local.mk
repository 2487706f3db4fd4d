noinst_LIBRARIES += libemulator.a
EMULATOR_LIBS = libemulator.a libvfdruntime.a $(FREETYPE_LIBS) $(STB_LIBS) -lm

libemulator_a_SOURCES = \
	runtime/emulator/bmp.c \
	runtime/emulator/bmp.h \
	runtime/emulator/canvas.c \
	runtime/emulator/canvas.h \
	runtime/emulator/download.c \
	runtime/emulator/download.h \
	runtime/emulator/engine.h \
	runtime/emulator/font.c \
	runtime/emulator/font.h \
	runtime/emulator/futaba/engine.c \
	runtime/emulator/futaba/futaba.h \
	runtime/emulator/futaba/graph.c \
	runtime/emulator/futaba/layer.c \
	runtime/emulator/futaba/register.c \
	runtime/emulator/futaba/text.c \
	runtime/emulator/futaba/touch.c \
	runtime/emulator/module.c \
	runtime/emulator/module.h \
	runtime/emulator/noritake/action.c \
	runtime/emulator/noritake/color_picture.c \
	runtime/emulator/noritake/cursor.c \
	runtime/emulator/noritake/dma.c \
	runtime/emulator/noritake/engine.c \
	runtime/emulator/noritake/macro.c \
	runtime/emulator/noritake/memory.c \
	runtime/emulator/noritake/noritake.h \
	runtime/emulator/noritake/outline_text.c \
	runtime/emulator/noritake/panel.c \
	runtime/emulator/noritake/picture.c \
	runtime/emulator/noritake/repeat.c \
	runtime/emulator/noritake/screen.c \
	runtime/emulator/noritake/setup.c \
	runtime/emulator/noritake/shape.c \
	runtime/emulator/noritake/sleep.c \
	runtime/emulator/noritake/style.c \
	runtime/emulator/noritake/text.c \
	runtime/emulator/noritake/touch.c \
	runtime/emulator/noritake/transition.c \
	runtime/emulator/noritake/user_glyphs.c \
	runtime/emulator/noritake/window.c \
	runtime/emulator/outline.c \
	runtime/emulator/outline.h \
	runtime/emulator/small_face.c \
	runtime/emulator/state.c \
	runtime/emulator/storage.c \
	runtime/emulator/storage.h \
	runtime/emulator/system_fonts.c

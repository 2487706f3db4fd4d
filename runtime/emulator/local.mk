noinst_LIBRARIES += libemulator.a
EMULATOR_LIBS = libemulator.a libvfdruntime.a $(FREETYPE_LIBS) $(STB_LIBS) -lm

libemulator_a_SOURCES = \
	runtime/emulator/module.c \
	runtime/emulator/module.h \
	runtime/emulator/state.c \
	runtime/emulator/core/download.c \
	runtime/emulator/core/download.h \
	runtime/emulator/core/engine.c \
	runtime/emulator/core/engine.h \
	runtime/emulator/core/reading.c \
	runtime/emulator/core/reading.h \
	runtime/emulator/core/storage.c \
	runtime/emulator/core/storage.h \
	runtime/emulator/core/types.h \
	runtime/emulator/futaba/engine.c \
	runtime/emulator/futaba/futaba.h \
	runtime/emulator/futaba/graph.c \
	runtime/emulator/futaba/layer.c \
	runtime/emulator/futaba/register.c \
	runtime/emulator/futaba/text.c \
	runtime/emulator/futaba/touch.c \
	runtime/emulator/graphics/bmp.c \
	runtime/emulator/graphics/bmp.h \
	runtime/emulator/graphics/canvas.c \
	runtime/emulator/graphics/canvas.h \
	runtime/emulator/graphics/font.c \
	runtime/emulator/graphics/font.h \
	runtime/emulator/graphics/font_5x7.c \
	runtime/emulator/graphics/outline.c \
	runtime/emulator/graphics/outline.h \
	runtime/emulator/graphics/system_fonts.c \
	runtime/emulator/noritake/action.c \
	runtime/emulator/noritake/color_picture.c \
	runtime/emulator/noritake/cursor.c \
	runtime/emulator/noritake/dma.c \
	runtime/emulator/noritake/engine.c \
	runtime/emulator/noritake/macro.c \
	runtime/emulator/noritake/macro_cycle.c \
	runtime/emulator/noritake/memory.c \
	runtime/emulator/noritake/noritake.h \
	runtime/emulator/noritake/outline_text.c \
	runtime/emulator/noritake/picture.c \
	runtime/emulator/noritake/screen.c \
	runtime/emulator/noritake/setup.c \
	runtime/emulator/noritake/shape.c \
	runtime/emulator/noritake/sleep.c \
	runtime/emulator/noritake/style.c \
	runtime/emulator/noritake/text.c \
	runtime/emulator/noritake/touch_panel.c \
	runtime/emulator/noritake/touch_switch.c \
	runtime/emulator/noritake/transition.c \
	runtime/emulator/noritake/user_glyphs.c \
	runtime/emulator/noritake/window.c

noinst_LIBRARIES += libvfd.a
VFD_LIBS = libvfd.a $(ZLIB_LIBS)

# At -O2, gcc vectorises a loop only if it knows how often that runs.
VECTORISE = -ftree-vectorize
lib/target/pixel.$(OBJEXT): AM_CFLAGS += $(VECTORISE)

libvfd_a_SOURCES = \
	lib/image/image.c \
	lib/image/image.h \
	lib/image/image_file.c \
	lib/image/plan.c \
	lib/image/plan.h \
	lib/image/program.c \
	lib/image/program.h \
	lib/support/arena.c \
	lib/support/arena.h \
	lib/support/buffer.c \
	lib/support/buffer.h \
	lib/support/container.c \
	lib/support/container.h \
	lib/support/diagnostic.c \
	lib/support/diagnostic.h \
	lib/support/error.c \
	lib/support/error.h \
	lib/support/file.c \
	lib/support/file.h \
	lib/support/map.c \
	lib/support/map.h \
	lib/support/memory.c \
	lib/support/memory.h \
	lib/support/options.c \
	lib/support/options.h \
	lib/support/png_guard.c \
	lib/support/png_guard.h \
	lib/support/source.c \
	lib/support/source.h \
	lib/support/suggest.c \
	lib/support/suggest.h \
	lib/support/trace.c \
	lib/support/trace.h \
	lib/support/unicode.c \
	lib/support/unicode.h \
	lib/target/charset.c \
	lib/target/charset.h \
	lib/target/command.c \
	lib/target/command.h \
	lib/target/decode.c \
	lib/target/decode.h \
	lib/target/domain.c \
	lib/target/domain.h \
	lib/target/encode.c \
	lib/target/encode.h \
	lib/target/families.h \
	lib/target/gt_cp.c \
	lib/target/gt_cp.h \
	lib/target/gt_cp_display.c \
	lib/target/gt_cp_system.c \
	lib/target/gu_39xx.c \
	lib/target/gu_7000.c \
	lib/target/gu_d.c \
	lib/target/lc070.c \
	lib/target/model.c \
	lib/target/model.h \
	lib/target/model_name.c \
	lib/target/noritake.c \
	lib/target/operation.h \
	lib/target/packet.c \
	lib/target/packet.h \
	lib/target/pixel.c \
	lib/target/pixel.h \
	lib/target/rows.c \
	lib/target/rows.h \
	lib/target/setting.c \
	lib/target/setting.h

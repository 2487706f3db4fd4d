noinst_LIBRARIES += libdump.a
bin_PROGRAMS += vfddump
DUMP_LIBS = libdump.a liblinker.a

vfddump_SOURCES = linker/dump/vfddump.c
vfddump_LDADD = $(DUMP_LIBS) $(VFD_LIBS)

libdump_a_SOURCES = \
	linker/dump/annotate.c \
	linker/dump/annotate.h \
	linker/dump/bytecode.c \
	linker/dump/bytecode.h \
	linker/dump/decompile.c \
	linker/dump/detect.c \
	linker/dump/detect.h \
	linker/dump/dump.c \
	linker/dump/dump.h \
	linker/dump/json.c \
	linker/dump/listing.c \
	linker/dump/packets.c \
	linker/dump/packets.h \
	linker/dump/timeline.c \
	linker/dump/timeline.h \
	linker/dump/unparse.c \
	linker/dump/unparse.h \
	linker/dump/walk.c \
	linker/dump/walk.h

dist_man_MANS += man/vfddump.1

noinst_LIBRARIES += liblinker.a
bin_PROGRAMS += vfdld

vfdld_SOURCES = linker/vfdld.c
vfdld_LDADD = liblinker.a $(VFD_LIBS)

liblinker_a_SOURCES = \
	linker/check.c \
	linker/driver.c \
	linker/driver.h \
	linker/export/c_header.c \
	linker/export/c_source.c \
	linker/export/c_writer.c \
	linker/export/c_writer.h \
	linker/export/export.h \
	linker/export/map.c \
	linker/export/stream.c \
	linker/keep_layout.c \
	linker/leftovers.c \
	linker/leftovers.h \
	linker/link.c \
	linker/link.h \
	linker/linker.h \
	linker/object.c \
	linker/object.h \
	linker/place.c \
	linker/reload.c \
	linker/relocate.c \
	linker/report.c \
	linker/resolve.c \
	linker/slots.c

dist_man_MANS += man/vfdld.1 man/vfd-object.5

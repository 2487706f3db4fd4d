noinst_LIBRARIES += liblinker.a
bin_PROGRAMS += vfdld

vfdld_SOURCES = linker/vfdld.c
vfdld_LDADD = liblinker.a $(VFD_LIBS)

liblinker_a_SOURCES = \
	linker/driver.c \
	linker/driver.h \
	linker/export.h \
	linker/export_c.c \
	linker/export_c.h \
	linker/export_c_names.c \
	linker/export_header.c \
	linker/export_map.c \
	linker/export_stream.c \
	linker/layout.c \
	linker/link.c \
	linker/link.h \
	linker/linker.h \
	linker/object.c \
	linker/object.h \
	linker/place.c \
	linker/relocate.c \
	linker/report.c \
	linker/resolve.c \
	linker/slots.c

dist_man_MANS += man/vfdld.1 man/vfd-object.5

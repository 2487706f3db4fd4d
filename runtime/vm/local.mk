RUNTIME_FILES = runtime/vm/vfd_bytecode.h runtime/vm/vfd_runtime.c runtime/vm/vfd_runtime.h

lib_LIBRARIES = libvfdruntime.a
libvfdruntime_a_SOURCES = $(RUNTIME_FILES)
libvfdruntime_a_CFLAGS = -std=c99 -pedantic -ffreestanding -fPIC $(WARNINGS)
include_HEADERS = runtime/vm/vfd_runtime.h

pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = runtime/vm/vfdruntime.pc

# The same as source, to copy into firmware.
runtimesourcedir = $(pkgdatadir)/runtime
runtimesource_DATA = $(RUNTIME_FILES)

dist_man_MANS += man/vfd_runtime.3 man/vfd-bytecode.5

noinst_LIBRARIES += libvfd.a
VFD_LIBS = libvfd.a libvfdruntime.a $(ZLIB_LIBS) $(UNLOADABLE_LIBS)

# At -O2, gcc vectorises a loop only if it knows how often that runs.
VECTORISE = -ftree-vectorize

libvfd_a_SOURCES =
include lib/os/local.mk
include lib/support/local.mk
include lib/hex/local.mk
include lib/target/local.mk
include lib/image/local.mk

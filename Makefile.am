# One non-recursive makefile. Each folder adds to these lists in a fragment of its own.
bin_PROGRAMS =
noinst_LIBRARIES =
check_PROGRAMS =
dist_man_MANS =
BUILT_SOURCES =
CLEANFILES =
EXTRA_DIST = LICENSE

# Table rows leave most fields out, and a table's callbacks share one signature.
WARNINGS = -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes \
	-Wwrite-strings -Wformat=2 -Wno-missing-field-initializers -Wno-unused-parameter

AM_CPPFLAGS = -I$(srcdir) -D_GNU_SOURCE \
	$(ZLIB_CFLAGS) $(STB_CFLAGS) $(SERIALPORT_CFLAGS) $(FREETYPE_CFLAGS) $(CMOCKA_CFLAGS)
AM_CFLAGS = -std=c11 $(WARNINGS)

include lib/local.mk
include linker/local.mk
include compiler/picture/local.mk
include compiler/local.mk
include runtime/local.mk
include flasher/local.mk
include tests/local.mk

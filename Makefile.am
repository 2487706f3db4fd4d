# One non-recursive makefile. Each folder adds to these lists in a fragment of its own.
bin_PROGRAMS =
noinst_PROGRAMS =
noinst_LIBRARIES =
check_PROGRAMS =
dist_man_MANS = man/vfd-image.5
BUILT_SOURCES =
CLEANFILES =
EXTRA_DIST = .ci/run .clang-format .clang-tidy LICENSE quickstart scripts

# Table rows leave most fields out, and a table's callbacks share one signature.
WARNINGS = -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes \
	-Wwrite-strings -Wformat=2 -Wno-missing-field-initializers -Wno-unused-parameter

AM_CPPFLAGS = -I$(srcdir) -D_GNU_SOURCE \
	$(ZLIB_CFLAGS) $(STB_CFLAGS) $(SERIALPORT_CFLAGS) $(FREETYPE_CFLAGS) $(CMOCKA_CFLAGS)
AM_CFLAGS = -std=c11 $(WARNINGS)

include lib/local.mk
include linker/local.mk
include linker/dump/local.mk
include compiler/picture/local.mk
include compiler/local.mk
include stdlib/local.mk
include runtime/vm/local.mk
include runtime/local.mk
include flasher/local.mk
include integration/local.mk
include tools/local.mk
include tests/local.mk
include bench/local.mk

# These folders go whole, so that a new case or page needs no listing.
DOC_FOLDERS = docs examples
files_in = $(shell cd $(srcdir) && find $(1) -type f ! -name '*.log' ! -name '*.trs')

dist-hook:
	for file in $(call files_in,$(DOC_FOLDERS) tests/cases); do \
		$(MKDIR_P) "$(distdir)/$${file%/*}" && cp -fp "$(srcdir)/$$file" "$(distdir)/$$file" || exit; \
	done

install-data-local:
	for file in ./README.md $(call files_in,$(DOC_FOLDERS)); do \
		$(MKDIR_P) "$(DESTDIR)$(docdir)/$${file%/*}" && \
		$(INSTALL_DATA) "$(srcdir)/$$file" "$(DESTDIR)$(docdir)/$$file" || exit; \
	done

uninstall-local:
	for file in README.md $(call files_in,$(DOC_FOLDERS)); do \
		rm -f "$(DESTDIR)$(docdir)/$$file"; \
	done

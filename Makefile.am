# One non-recursive makefile. Each folder adds to these lists in a fragment of its own.
bin_PROGRAMS =
noinst_PROGRAMS =
noinst_LIBRARIES =
check_PROGRAMS =
dist_man_MANS = man/vfd-image.5
BUILT_SOURCES =
CLEANFILES =
EXTRA_DIST = .ci/run .clang-format .clang-tidy .gitignore LICENSE quickstart \
	debian/changelog debian/control debian/copyright debian/rules debian/source/format

# Table rows leave most fields out, and a table's callbacks share one signature.
WARNINGS = -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes \
	-Wwrite-strings -Wformat=2 -Wno-missing-field-initializers -Wno-unused-parameter \
	-Werror=implicit-function-declaration

AM_CPPFLAGS = -I$(srcdir) \
	$(ZLIB_CFLAGS) $(STB_CFLAGS) $(SERIALPORT_CFLAGS) $(LOADABLE_CFLAGS) $(CMOCKA_CFLAGS)
AM_CFLAGS = -std=c11 $(WARNINGS)

# The product is plain C11. Only lib/os, the tests and the benchmarks see the rest of the C library.
SYSTEM_CPPFLAGS = -D_GNU_SOURCE
lib/os/%.o tests/%.o bench/%.o: AM_CPPFLAGS += $(SYSTEM_CPPFLAGS)

# Automake updates config.h first only for `make all`. This does so for every target, as make brings
# its makefile up to date before anything else. Named outright, Makefile would lose automake's rule.
THIS_MAKEFILE = Makefile
$(THIS_MAKEFILE): | config.h

include lib/local.mk
include linker/local.mk
include linker/dump/local.mk
include compiler/picture/local.mk
include compiler/local.mk
include compiler/load/local.mk
include stdlib/local.mk
include runtime/vm/local.mk
include runtime/emulator/local.mk
include runtime/host/local.mk
include runtime/terminal/local.mk
include runtime/vfdrun/local.mk
include flasher/local.mk
include integration/local.mk
include completions/local.mk
include editors/local.mk
include tools/local.mk
include tests/local.mk
include tests/desktop/local.mk
include bench/local.mk

# These folders go whole, so that a new case or page needs no listing.
DOC_FOLDERS = docs examples
WHOLE_FOLDERS = $(DOC_FOLDERS) bench man scripts stdlib tests tools

# Leaves out what a build in the source tree, or a failed test, puts there.
files_in = $(filter-out %.o %.log %.trs %.diff.png %~ $(PROGRAMS) $(check_PROGRAMS) $(EXTRA_PROGRAMS), \
	$(shell cd $(srcdir) && find $(1) \( -name .deps -o -name .dirstamp \) -prune -o -type f -print))

dist-hook:
	@for file in $(call files_in,$(WHOLE_FOLDERS)); do \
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

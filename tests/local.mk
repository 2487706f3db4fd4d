# `make check` runs the cmocka programs that the fragments add to UNIT_TESTS, and every transcript
# under tests/cases. `make check TESTS='...'` runs some of them.
UNIT_TESTS =

check_PROGRAMS += $(UNIT_TESTS)
TESTS = $(UNIT_TESTS) $(GOLDEN_CASES)
TEST_EXTENSIONS = .t
T_LOG_COMPILER = $(srcdir)/tests/transcript
AM_TESTS_ENVIRONMENT = export BUILD='$(abs_builddir)' SOURCE='$(abs_srcdir)';

# Shows the logs of the tests that failed.
export VERBOSE = yes

EXTRA_DIST += tests/transcript tests/helpers.sh tests/avr

include tests/support/local.mk
include tests/lib/local.mk
include tests/picture/local.mk
include tests/linker/local.mk
include tests/dump/local.mk
include tests/compiler/local.mk
include tests/runtime/local.mk
include tests/flasher/local.mk
include tests/fuzz/local.mk

check_LIBRARIES = libtest.a
TEST_LIBS = libtest.a $(VFD_LIBS) $(CMOCKA_LIBS)

libtest_a_SOURCES = \
	tests/support/random.c \
	tests/support/random.h \
	tests/support/random_command.c \
	tests/support/random_command.h \
	tests/support/scratch.c \
	tests/support/scratch.h \
	tests/support/test.c \
	tests/support/test.h

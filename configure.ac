AC_PREREQ([2.69])
AC_INIT([vfdtools], [0.1.0])
AC_CONFIG_SRCDIR([lib/target/model.c])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([foreign subdir-objects tar-ustar -Wall -Wno-portability])
AM_SILENT_RULES([yes])

AC_PROG_CC
# The default, cru, makes GNU ar warn at every library.
: "${ARFLAGS=cr}"
AC_SUBST([ARFLAGS])
AM_PROG_AR
AC_PROG_RANLIB
AC_PROG_AWK
AC_CHECK_PROGS([BISON], [bison])
AC_CHECK_PROGS([FLEX], [flex])

PKG_CHECK_MODULES([ZLIB], [zlib])
PKG_CHECK_MODULES([STB], [stb])
PKG_CHECK_MODULES([SERIALPORT], [libserialport])
PKG_CHECK_MODULES([FREETYPE], [freetype2 fontconfig])
PKG_CHECK_MODULES([CMOCKA], [cmocka])

# GNU make finds the golden cases. This is here because automake would take the words for tests.
AC_SUBST([GOLDEN_CASES],
  ['$(patsubst $(srcdir)/%,%,$(sort $(wildcard $(srcdir)/tests/cases/*/*.t)))'])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT

AC_PREREQ([2.69])
AC_INIT([vfdtools], [0.2.0])
AC_CONFIG_SRCDIR([lib/target/model.c])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([foreign subdir-objects tar-ustar -Wall -Wno-portability])
AM_SILENT_RULES([yes])

dnl VFD_MISSING(WHAT, PACKAGE) notes a lack, so that one run can name them all.
AC_DEFUN([VFD_MISSING], [{
  vfd_missing="$vfd_missing${vfd_missing:+, }$1"
  vfd_packages="$vfd_packages $2"
}])

dnl VFD_STOP_IF_MISSING ends the run if anything was noted.
AC_DEFUN([VFD_STOP_IF_MISSING], [AS_IF([test -n "$vfd_missing"], [AC_MSG_ERROR([missing: $vfd_missing
On Debian or Ubuntu, run ./quickstart, or: sudo apt-get install$vfd_packages])])])

dnl VFD_LIBRARY(VARIABLE, MODULES, PACKAGES) sets VARIABLE_CFLAGS and VARIABLE_LIBS.
AC_DEFUN([VFD_LIBRARY], [PKG_CHECK_MODULES([$1], [$2], [], [VFD_MISSING([$2], [$3])])])

dnl VFD_SONAME(LIBRARY, FUNCTION) sets vfd_cv_soname_LIBRARY to the name under which the dynamic
dnl loader finds a font library, or to "none". It asks a program that is linked with the library.
AC_DEFUN([VFD_SONAME], [AC_CACHE_CHECK([for the soname of $1], [vfd_cv_soname_$1], [
  vfd_libs=$LIBS vfd_soname=
  LIBS="$FREETYPE_LIBS $LIBS"
  AC_LINK_IFELSE([AC_LANG_CALL([], [$2])],
    [vfd_soname=`$OBJDUMP -p conftest$EXEEXT 2>/dev/null | sed -n 's/^ *NEEDED  *\(lib$1\..*\)/\1/p'`])
  LIBS=$vfd_libs
  AC_RUN_IFELSE([AC_LANG_PROGRAM([[#include <dlfcn.h>]], [[return !dlopen("$vfd_soname", RTLD_LAZY);]])],
    [], [vfd_soname=], [: cross-compiling])
  vfd_cv_soname_$1=${vfd_soname:-none}])])

m4_ifndef([PKG_PROG_PKG_CONFIG],
  [m4_fatal([pkg-config is missing. On Debian or Ubuntu: sudo apt-get install pkg-config])])

vfd_missing= vfd_packages=
AC_CHECK_PROGS([vfd_compiler], [gcc cc clang])
AS_IF([test -z "$CC$vfd_compiler"], [VFD_MISSING([a C compiler], [build-essential])])
AS_IF([${MAKE-make} --version 2>/dev/null | grep GNU >/dev/null], [],
  [VFD_MISSING([GNU make], [make])])
VFD_STOP_IF_MISSING

AC_PROG_CC
# The default, cru, makes GNU ar warn at every library.
AC_SUBST([ARFLAGS], ["${ARFLAGS-cr}"])
AM_PROG_AR
AC_PROG_RANLIB
AC_PROG_AWK

# A tarball has the parser and the lexer ready made.
AC_ARG_VAR([BISON], [the parser generator, GNU Bison 3.6 or later])
AC_ARG_VAR([FLEX], [the lexer generator])
AC_CHECK_PROGS([BISON], [bison], [bison])
AC_CHECK_PROGS([FLEX], [flex], [flex])
AS_IF([test ! -f "$srcdir/compiler/syntax/parser.c"],
  [AS_CASE([`$BISON --version 2>/dev/null | sed -n '1s/.* //p'`],
    [[''|[0-2].*|3.[0-5]|3.[0-5].*]], [VFD_MISSING([bison 3.6 or later], [bison])])])
AS_IF([test ! -f "$srcdir/compiler/syntax/lexer.c" && ! $FLEX --version >/dev/null 2>&1],
  [VFD_MISSING([flex], [flex])])

# For lib/os. Most C libraries have these built in.
AC_SEARCH_LIBS([dlopen], [dl])
AC_SEARCH_LIBS([pthread_create], [pthread])
AC_SEARCH_LIBS([iconv_open], [iconv])

PKG_PROG_PKG_CONFIG
AS_IF([test -z "$PKG_CONFIG"], [VFD_MISSING([pkg-config], [pkg-config])])
VFD_LIBRARY([ZLIB], [zlib], [zlib1g-dev])
VFD_LIBRARY([STB], [stb], [libstb-dev])
dnl giflib comes with no pkg-config file of its own.
AC_CHECK_LIB([gif], [DGifExtensionToGCB], [AC_SUBST([GIF_LIBS], [-lgif])],
  [VFD_MISSING([giflib 5], [libgif-dev])])
VFD_LIBRARY([SERIALPORT], [libserialport], [libserialport-dev])
VFD_LIBRARY([HIDAPI], [hidapi-hidraw], [libhidapi-dev])
VFD_LIBRARY([FREETYPE], [freetype2 fontconfig], [libfreetype-dev libfontconfig-dev])
VFD_LIBRARY([CMOCKA], [cmocka], [libcmocka-dev])
VFD_STOP_IF_MISSING

# lib/support/font_libraries.h says why these are loaded on demand where that is possible.
AC_CHECK_TOOL([OBJDUMP], [objdump], [false])
VFD_SONAME([freetype], [FT_Init_FreeType])
VFD_SONAME([fontconfig], [FcNameParse])
AS_IF([test "$vfd_cv_soname_freetype" = none || test "$vfd_cv_soname_fontconfig" = none],
  [AC_SUBST([FONT_LIBS], [$FREETYPE_LIBS])],
  [AC_DEFINE_UNQUOTED([FREETYPE_SONAME], ["$vfd_cv_soname_freetype"], [What loads FreeType.])
   AC_DEFINE_UNQUOTED([FONTCONFIG_SONAME], ["$vfd_cv_soname_fontconfig"], [What loads fontconfig.])])

# GNU make finds the golden cases. This is here because automake would take the words for tests.
AC_SUBST([GOLDEN_CASES],
  ['$(patsubst $(srcdir)/%,%,$(sort $(wildcard $(srcdir)/tests/cases/*/*.t)))'])

AC_CONFIG_FILES([Makefile runtime/vm/vfdruntime.pc])
AC_CONFIG_FILES([integration/vfdtools.pc integration/vfdtoolsConfigVersion.cmake])
AC_OUTPUT

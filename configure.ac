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

dnl VFD_LOADABLE(name, MODULE, FUNCTION, PACKAGE, [IF-MISSING]) finds libname, which is loaded on
dnl demand (lib/support/loader.h). It defines HAVE_NAME as 1 or 0, NAME_PACKAGE and NAME_SONAME.
dnl Without a pkg-config MODULE it tries -lname. The soname is read from a program linked with it.
AC_DEFUN([VFD_LOADABLE], [m4_pushdef([NAME], m4_toupper([$1]))
  vfd_found=0 vfd_soname=
  AS_IF([test "$with_$1" != no], [
    PKG_CHECK_MODULES(NAME, [$2], [], [NAME[]_LIBS=-l$1])
    AC_MSG_CHECKING([for the soname of lib$1])
    vfd_libs=$LIBS
    LIBS="$NAME[]_LIBS $LIBS"
    AC_LINK_IFELSE([AC_LANG_CALL([], [$3])], [vfd_found=1
      vfd_soname=`$OBJDUMP -p conftest$EXEEXT 2>/dev/null | sed -n 's/^ *NEEDED  *\(lib$1\..*\)/\1/p'`])
    LIBS=$vfd_libs
    AC_MSG_RESULT([${vfd_soname:-none}])])
  AS_IF([test $vfd_found = 1],
    [LOADABLE_CFLAGS="$LOADABLE_CFLAGS $NAME[]_CFLAGS"
     vfd_loadable_libs="$vfd_loadable_libs $NAME[]_LIBS"
     vfd_sonames="$vfd_sonames \"${vfd_soname:-none}\","],
    [m4_default([$5], [VFD_MISSING([lib$1], [$4])])])
  AC_DEFINE_UNQUOTED([HAVE_]NAME, [$vfd_found], [1 if lib$1 is used, or else 0.])
  AC_DEFINE_UNQUOTED(NAME[_SONAME], ["$vfd_soname"], [What loads lib$1.])
  AC_DEFINE(NAME[_PACKAGE], ["$4"], [The Debian package of lib$1.])
  m4_popdef([NAME])])

dnl VFD_OPTIONAL(name, MODULE, FUNCTION, PACKAGE, PURPOSE) is the same for a library that is left
dnl out if it is missing, or by --without-name. With --with-name it must be there.
AC_DEFUN([VFD_OPTIONAL], [
  AC_ARG_WITH([$1], [AS_HELP_STRING([--without-$1], [leave out $5])])
  VFD_LOADABLE([$1], [$2], [$3], [$4], [AS_CASE([$with_$1],
    [yes], [VFD_MISSING([lib$1], [$4])],
    [no], [],
    [AC_MSG_WARN([leaving out $5: install $4])])])])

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
VFD_LIBRARY([CMOCKA], [cmocka], [libcmocka-dev])

AC_CHECK_TOOL([OBJDUMP], [objdump], [false])
LOADABLE_CFLAGS= vfd_loadable_libs= vfd_sonames=
VFD_LOADABLE([freetype], [freetype2], [FT_Init_FreeType], [libfreetype-dev])
VFD_LOADABLE([fontconfig], [fontconfig], [FcNameParse], [libfontconfig-dev])
VFD_OPTIONAL([harfbuzz], [harfbuzz], [hb_shape], [libharfbuzz-dev], [the shaping of text])
VFD_OPTIONAL([fribidi], [fribidi], [fribidi_get_bracket_types], [libfribidi-dev], [right-to-left text])
VFD_OPTIONAL([unibreak], [libunibreak], [init_linebreak], [libunibreak-dev], [Unicode line breaking])
VFD_OPTIONAL([gettextpo], [gettextpo], [po_file_free], [libgettextpo-dev], [translations])
VFD_OPTIONAL([webpdemux], [libwebpdemux], [WebPDemuxDelete], [libwebp-dev], [WebP pictures])
VFD_OPTIONAL([lcms2], [lcms2], [cmsCloseProfile], [liblcms2-dev], [colour profiles])
VFD_STOP_IF_MISSING

# Libraries that cannot be loaded, as in a static build, are linked.
AC_RUN_IFELSE([AC_LANG_PROGRAM([[#include <dlfcn.h>]], [[
    const char *names[] = {$vfd_sonames 0}, **name = names;
    while (*name && dlopen(*name, RTLD_LAZY))
        name++;
    return *name != 0;]])],
  [vfd_on_demand=1], [vfd_on_demand=0],
  [AS_CASE([$vfd_sonames], [*'"none"'*], [vfd_on_demand=0], [vfd_on_demand=1])])
AC_DEFINE_UNQUOTED([LOAD_ON_DEMAND], [$vfd_on_demand], [1 if libraries are loaded, 0 if linked.])
AS_IF([test $vfd_on_demand = 0], [AC_SUBST([UNLOADABLE_LIBS], [$vfd_loadable_libs])])
AC_SUBST([LOADABLE_CFLAGS])

# GNU make finds the golden cases. This is here because automake would take the words for tests.
AC_SUBST([GOLDEN_CASES],
  ['$(patsubst $(srcdir)/%,%,$(sort $(wildcard $(srcdir)/tests/cases/*/*.t)))'])

AC_CONFIG_FILES([Makefile runtime/vm/vfdruntime.pc])
AC_CONFIG_FILES([integration/vfdtools.pc integration/vfdtoolsConfigVersion.cmake])
AC_OUTPUT

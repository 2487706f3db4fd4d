stdlibdir = $(pkgdatadir)/stdlib
dist_stdlib_DATA = \
	stdlib/buttons.vfd \
	stdlib/colors.vfd \
	stdlib/digits.vfd \
	stdlib/icons.vfd \
	stdlib/labels.vfd \
	stdlib/level_icons.vfd \
	stdlib/marquee.vfd \
	stdlib/menus.vfd \
	stdlib/meters.vfd \
	stdlib/pages.vfd \
	stdlib/saver.vfd \
	stdlib/test_pattern.vfd \
	stdlib/widgets.vfd

dist_man_MANS += man/vfd-stdlib.7

builtindir = $(stdlibdir)/builtin
dist_builtin_DATA = \
	stdlib/builtin/all.vfd \
	stdlib/builtin/input.vfd \
	stdlib/builtin/numbers.vfd \
	stdlib/builtin/rows.vfd \
	stdlib/builtin/strings.vfd \
	stdlib/builtin/text.vfd \
	stdlib/builtin/shapes.vfd \
	stdlib/builtin/touch.vfd

# vfdc finds the library beside itself in a build folder.
all-local:
	@test -e stdlib || ln -s $(srcdir)/stdlib stdlib

distclean-local:
	@test ! -L stdlib || rm stdlib

# The gallery is committed so that it can be read without a build. A test fails when it is stale.
.PHONY: update-gallery
update-gallery: vfdc$(EXEEXT) vfdrun$(EXEEXT)
	$(AM_V_GEN)PATH='$(abs_builddir)':"$$PATH" $(srcdir)/tests/cases/stdlib/gallery $(srcdir)/docs

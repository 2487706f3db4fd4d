stdlibdir = $(pkgdatadir)/stdlib
dist_stdlib_DATA = stdlib/widgets.vfd

builtindir = $(stdlibdir)/builtin
dist_builtin_DATA = \
	stdlib/builtin/all.vfd \
	stdlib/builtin/input.vfd \
	stdlib/builtin/numbers.vfd \
	stdlib/builtin/shapes.vfd

# vfdc finds the library beside itself in a build folder.
all-local:
	@test -e stdlib || ln -s $(srcdir)/stdlib stdlib

distclean-local:
	@test ! -L stdlib || rm stdlib

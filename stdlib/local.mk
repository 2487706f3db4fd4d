stdlibdir = $(pkgdatadir)/stdlib
dist_stdlib_DATA = stdlib/widgets.vfd

# vfdc finds the library beside itself in a build folder.
all-local:
	@test -e stdlib || ln -s $(srcdir)/stdlib stdlib

distclean-local:
	@test ! -L stdlib || rm stdlib

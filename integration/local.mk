# What a product's build includes. Each file finds the rest of vfdtools relative to itself, so an
# installed tree can be moved.
dist_pkgdata_DATA = integration/vfdtools.mk

cmakedir = $(pkgdatadir)/cmake
dist_cmake_DATA = integration/vfdtoolsConfig.cmake
cmake_DATA = integration/vfdtoolsConfigVersion.cmake

sharedpkgconfigdir = $(datadir)/pkgconfig
sharedpkgconfig_DATA = integration/vfdtools.pc

dist_man_MANS += man/vfd-build.7

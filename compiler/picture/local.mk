noinst_LIBRARIES += libpicture.a
PICTURE_LIBS = libpicture.a $(STB_LIBS) $(GIF_LIBS) -lm

libpicture_a_SOURCES = \
	compiler/picture/apng.c \
	compiler/picture/bitmap.c \
	compiler/picture/bmp.c \
	compiler/picture/color.c \
	compiler/picture/color.h \
	compiler/picture/exif.c \
	compiler/picture/formats.c \
	compiler/picture/formats.h \
	compiler/picture/gif.c \
	compiler/picture/jpeg.c \
	compiler/picture/markup.c \
	compiler/picture/markup.h \
	compiler/picture/picture.c \
	compiler/picture/picture.h \
	compiler/picture/png.c \
	compiler/picture/png.h \
	compiler/picture/pnm.c \
	compiler/picture/reader.c \
	compiler/picture/svg.c \
	compiler/picture/svg.h \
	compiler/picture/svg_links.c \
	compiler/picture/tga.c \
	compiler/picture/webp.c \
	compiler/picture/xbm.c

noinst_LIBRARIES += libpicture.a
PICTURE_LIBS = libpicture.a $(STB_LIBS) $(GIF_LIBS) -lm

libpicture_a_SOURCES = \
	compiler/picture/bitmap.c \
	compiler/picture/bmp.c \
	compiler/picture/exif.c \
	compiler/picture/formats.c \
	compiler/picture/formats.h \
	compiler/picture/gif.c \
	compiler/picture/jpeg.c \
	compiler/picture/picture.c \
	compiler/picture/picture.h \
	compiler/picture/png.c \
	compiler/picture/pnm.c \
	compiler/picture/tga.c \
	compiler/picture/xbm.c

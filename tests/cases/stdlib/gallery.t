# If this fails, run `make update-gallery` and look at the pictures.
$ mkdir docs && "$SOURCE/tests/cases/stdlib/gallery" docs
$ diff "$SOURCE/docs/gallery.md" docs/gallery.md && diff -r "$SOURCE/docs/gallery" docs/gallery

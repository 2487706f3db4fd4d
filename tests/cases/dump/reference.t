# If this fails, a table has changed: run `make update-reference`.
$ "$BUILD/tools/reference" | diff "$SOURCE/docs/commands.md" -

# A tool that fails in a pipeline fails a transcript that does not expect it.
$ unset UPDATE
$ echo '$ vfdc --no-such-option 2>/dev/null | hex' >hidden.t
$ "$SOURCE/tests/transcript" hidden.t | tail -n 1
+[2]
[1]
$ echo '[2]' >>hidden.t; "$SOURCE/tests/transcript" hidden.t

# So does one that fails in $(...), in a loop, before a semicolon or inside a function.
$ echo "size:$(vfdc --no-such-option 2>/dev/null)"
size:
[2]
$ for option in --no-such-option --version; do vfdc $option >/dev/null 2>&1; done
[2]
$ vfdc missing.vfd 2>/dev/null; true
[1]
$ quietly() { vfdc "$@" 2>/dev/null | hex; echo done; }; quietly missing.vfd
done
[1]

# One failure does not hide another.
$ vfdc --no-such-option 2>/dev/null | grep nothing
[1 2]

# A failure that the command tests for is expected.
$ vfdc missing.vfd 2>/dev/null || echo refused
refused

# `first` reads to the end, so a writer of far more than a pipe holds ends with its own status.
$ (seq 200000 && exit 5) | first 1
1
[5]

# A writer that dies of SIGPIPE because the tool refused to start adds no status of its own.
$ seq 200000 | vfdc --no-such-option 2>/dev/null
[2]

# A transcript with a reader that stops early is refused.
$ for reader in 'head -n 1' 'grep -E -q 1'; do echo "\$ seq 9 | $reader" >early.t; "$SOURCE/tests/transcript" early.t; done
1:$ seq 9 | head -n 1
early.t: pipe into 'first N' in place of head, and 'grep >/dev/null' in place of grep -q
1:$ seq 9 | grep -E -q 1
early.t: pipe into 'first N' in place of head, and 'grep >/dev/null' in place of grep -q
[1]

# A case is skipped, with automake's status for that, only if the build lacks what it needs.
$ mkdir other; printf '#define HAVE_THIS 1\n#define HAVE_THAT 0\n' >other/config.h
$ for needs in 'this no-that' 'this that' no-this; do printf '# Needs: %s\n$ true\n' "$needs" >needy.t; BUILD=other "$SOURCE/tests/transcript" needy.t; done
needy.t: skipped, since it needs that
needy.t: skipped, since it needs no-this
[77]

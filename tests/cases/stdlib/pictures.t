$ . ./scenes.sh
$ for scene in pattern color icon; do golden $scene; agrees $scene; done

# The test pattern suits the smallest screens too.
$ for model in GU128X32D-D903S GU256X16M-3900 GU140X16J-7003D; do
>     shown $model 'include "test_pattern.vfd"; test_pattern();' | tr -d ' ' | paste -sd ''
> done
GU128X32D-D903S



# The library adds nothing to a source that does not use it, even one that has the same names.
$ compiled $MONO 'include "widgets.vfd"; include "icons.vfd"; const RED = 1; def label() { text(RED); } label();'
31

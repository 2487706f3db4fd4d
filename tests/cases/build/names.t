# clean STEM INPUT... exports, and compiles the header and source alone, together and twice.
$ clean() {
>     stem=$1; shift
>     vfdc "$@" --format c -o "$stem.c" --header "$stem.h" && cp "$stem.c" s.c && cp "$stem.h" s.h || return
>     printf '#include "s.%s"\n' h >h.c; printf '#include "s.%s"\n' h h c c >hc.c; printf '#include "s.%s"\n' c h >ch.c
>     for compiler in 'cc -std=c99' 'c++ -x c++'; do
>         $compiler -Wall -Wextra -pedantic -Werror -fsyntax-only h.c s.c hc.c ch.c
>     done
> }
$ cat >odd.vfd <<'END'
> image class = "mark.pbm"; image logo = "mark.pbm"; image Logo = "mark.pbm"; image LOGO = "mark.pbm";
> image _X = "mark.pbm"; image __LINE__ = "mark.pbm"; image NULL = "mark.pbm";
> macro int { text("*/ ??/"); draw(logo, 3, 3); home(); } macro Int { home(); }
> extern var size; extern var SIZE; extern var words;
> program a { text(size, SIZE, words); } program a_var { home(); } program code { home(); }
> END
$ for model in GU256X64C-D903M GU256X64D-3900 GU140X16J-7003D GT480X272A-C903PA LC070LA1RB; do clean p --model $model odd.vfd; done
$ grep -o 'P_[A-Za-z_]*\(_WIDTH\|_VAR_.*\)' p.h
P_SCREEN_WIDTH
P_IMAGE_CLASS_WIDTH
P_IMAGE_logo_WIDTH
P_IMAGE_Logo_WIDTH
P_IMAGE_LOGO_WIDTH
P_IMAGE__X_WIDTH
P_IMAGE___LINE___WIDTH
P_IMAGE_NULL_WIDTH
P_PROGRAM_A_VAR_size 0
P_PROGRAM_A_VAR_SIZE 1
P_PROGRAM_A_VAR_WORDS 2
P_PROGRAM_A_VAR_size_SIZE 1
P_PROGRAM_A_VAR_SIZE_SIZE 1
P_PROGRAM_A_VAR_WORDS_SIZE 1
P_PROGRAM_A_VAR_SIZE_2 35
P_PROGRAM_A_VAR_WORDS_2 5
P_PROGRAM_A_VAR_VAR_size 0
P_PROGRAM_A_VAR_VAR_SIZE 1
P_PROGRAM_A_VAR_VAR_WORDS 2
P_PROGRAM_A_VAR_VAR_size_SIZE 1
P_PROGRAM_A_VAR_VAR_SIZE_SIZE 1
P_PROGRAM_A_VAR_VAR_WORDS_SIZE 1
P_PROGRAM_CODE_VAR_size 0
P_PROGRAM_CODE_VAR_SIZE 1
P_PROGRAM_CODE_VAR_WORDS 2
P_PROGRAM_CODE_VAR_size_SIZE 1
P_PROGRAM_CODE_VAR_SIZE_SIZE 1
P_PROGRAM_CODE_VAR_WORDS_SIZE 1
# Any name of a file will do, and so will an empty image.
$ mkdir 'a*' 'a*/??'; cp odd.vfd mark.pbm 'a*/??'; : >empty.vfd
$ for stem in 'a*/??/9 é"*' size _ vfd; do clean "$stem" --model GU140X16J-7003D 'a*/??/odd.vfd'; grep ' .*_live' s.h; done
extern const struct vfd_stream vfd9_live;
extern const struct vfd_stream size_live;
extern const struct vfd_stream vfd_live;
extern const struct vfd_stream vfd_live;
$ clean int --model GU256X64C-D903M empty.vfd
# The exports of two screens go in one file.
$ printf '#include "%s"\n' p.c vfd.c int.c p.h vfd.h int.h >all.c; cc -std=c99 -Wall -Wextra -pedantic -fsyntax-only all.c
# What the compiler makes is left out, and so is a local item: flag 2, after its origin.
$ echo 'image shown = "mark.pbm"; font f = "tiny.bdf"; draw(shown, 0, 3); text("A", font: f);' >made.vfd
$ clean p --model GU256X64D-3900 made.vfd --map p.map; grep -c '×' p.map; grep -o 'IMAGE.*_WIDTH' p.h
3
IMAGE_SHOWN_WIDTH
$ echo 'image hidden = "mark.pbm"; draw(hidden, 0, 0);' >local.vfd; vfdc -c --model GU256X64D-3900 local.vfd
$ edited local.vfo 's/local.vfd:1\x00/local.vfd:1\x02/' >e.vfo; vfdld e.vfo --header p.h --map - | grep -c hidden; grep -ci hidden p.h
1
0
[1]
# So is a symbol that some other tool gave a name that C cannot have.
$ echo 'macro mmmm { home(); } extern var vvvv; program pppp { text(vvvv); } program good { text(vvvv); }' >other.vfd
$ for model in GU140X16J-7003D GU256X64C-D903M; do
>     vfdc -c --model $model other.vfd; edited other.vfo 's|mmmm|*/ "|; s|vvvv|a??/|g; s|pppp|1é\\|' >e.vfo
>     clean p e.vfo; grep -o 'P_\(MACRO\|PROGRAM\)[^ ]*' p.h
> done
P_PROGRAM_GOOD_SIZE
P_PROGRAM_GOOD_WORDS
P_PROGRAM_GOOD_SIZE
P_PROGRAM_GOOD_WORDS

# Two headers with one prefix do not hide each other, and --prefix keeps their names apart.
$ for language in en de; do echo "image $language = \"mark.pbm\"; image logo = \"mark.pbm\";" >$language.vfd; done
$ both() { printf '#include "%s"\n' "$1" "$2" "$1" >both.c; echo "int sum = $3;" >>both.c; cc -w -fsyntax-only both.c; }
$ vfdc --model GU256X64C-D903M en.vfd --header panel.en.h; vfdc --model GU256X64C-D903M de.vfd --header panel.de.h
$ both panel.en.h panel.de.h 'PANEL_IMAGE_EN_WIDTH + PANEL_IMAGE_DE_WIDTH'
$ vfdc --model GU256X64C-D903M en.vfd --header 英語.h --prefix en; vfdc --model GU256X64C-D903M de.vfd --header 独語.h --prefix de
$ both 英語.h 独語.h 'EN_IMAGE_LOGO_WIDTH + DE_IMAGE_LOGO_WIDTH'
$ vfdc --model GU256X64C-D903M en.vfd --header en.h --prefix 1a; vfdc --model GU256X64C-D903M en.vfd --prefix a
vfdc: error: --prefix takes a C name, not '1a'
vfdc: error: --prefix goes with --header or --format c
[2]

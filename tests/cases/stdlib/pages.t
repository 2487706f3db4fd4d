$ . ./scenes.sh
$ golden page; agrees page "$NORITAKE"

# The old screen stays until the flip. A slide shows both on its way, and then only the new one.
$ for model in GU140X32F-D903S GU256X64D-3900 GU140X16J-7003D $COLOR; do
>     for at in 500ms 1200ms 3s; do
>         shown $model 'include "pages.vfd";
>             text("old"); begin_page(); text("new"); wait(1s); slide_page(1s);' --at $at | tr -s ' '
>     done | paste -sd '|'
> done
old|old new|new
old|old new|new
old|old new|new
old|old new|new
$ refused LC070LA1RB 'begin_page();'
assertion failed: LC070LA1RB has no hidden area to draw a page in
[1]
$ refused GU-7000,width=140,height=16,memory_width=256,generation=D 'begin_page();'
assertion failed: GU-7000 has no hidden area to draw a page in
[1]

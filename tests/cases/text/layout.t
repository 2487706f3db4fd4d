$ M=GU256X64D-3900
$ shown $M 'text("The quick brown fox jumps\nover a-very-long-word", x: 0, y: 0, width: 60);'
The quick
brown fox
jumps
over a-
very-long-
word
$ shown $M 'text("one two three", x: 0, y: 0, width: 48, height: 32, align: right, valign: bottom);'


 one two
   three
$ shown $M 'text("mid", align: center, valign: middle);' | sed -n 4p
                   mid

# Sizes follow the modes, and two-byte characters are twice as wide.
$ shown $M 'const a = text_width("abc"); const b = text_width("温度a"); magnify(2, 2); const c = text_width(12);
> const d = text_height(); magnify(1, 1); text(a, " ", b, " ", c, " ", d, " ", text_height("温"));'
18 40 24 16 16
$ shown $M 'def w(s) { return text_width(s); }
> program p { var n = 100; const a = w("ab"); magnify(2, 1); const b = w("ab"); magnify(1, 1); text(a, " ", b, " ", w(n)); } run(p);'
12 24 18

# What will not fit is warned of, unless it is meant to scroll.
$ shown $M 'text("over the edge", x: 200, y: 0);' >/dev/null
in.vfd:1:1: warning: the text is 78×8, so at 200, 0 it runs over the edge at 256×64 [-Wclipped]
    1 | text("over the edge", x: 200, y: 0);
      | ^~~~
$ shown $M 'text("one two three", x: 0, y: 0, width: 30, height: 16);'
in.vfd:1:1: warning: the text is cut off after line 2, for want of room [-Wclipped]
    1 | text("one two three", x: 0, y: 0, width: 30, height: 16);
      | ^~~~
one
two
$ shown GU140X16J-7003D 'text("This is far more text than two short lines can hold");' >/dev/null
in.vfd:1:1: warning: the text is 357 dots long, and from the cursor on there is room for 280 [-Wclipped]
    1 | text("This is far more text than two short lines can hold");
      | ^~~~
$ shown GU140X16J-7003D 'horizontal_scroll_mode(); text("This is far more text than two short lines can hold");' >/dev/null

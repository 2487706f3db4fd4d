# The compiler picks the table, and sets every mode that a character depends on.
$ M=GU256X64C-D903M
$ compiled $M 'text("72 °C ½");'
37 32 20 1B 74 00 1F 28 67 02 00 F8 43 20 AB
$ compiled $M 'text("a@b"); text("#");'
61 1B 52 00 40 62 23

# One page that has all of the text beats two that each have some.
$ compiled $M 'text("é€");'
1B 74 10 1F 28 67 02 00 E9 80

# The example of DS-1900-0002 5.2.3.3.
$ compiled $M 'font_size(16); two_byte(true); two_byte_set(simplified_chinese); text("阿");'
1F 28 67 01 02 1F 28 67 02 01 1F 28 67 0F 02 B0 A2

# Whatever the tables, the same string comes back from the glass.
$ shown $M 'text("Grüße, Привет, Łódź, ｶﾅ [1] 5€");'
Grüße, Привет, Łódź, ｶﾅ [1] 5€
$ shown $M 'text("日本語 한국어 汉语 é");'
日本語 한국어 汉语 é

# What cannot be shown is refused by name.
$ compiled $M 'text("☃"); font_size(8); text("語"); text("a\nb"); text("\x1B@");'
in.vfd:1:1: error: GU256X64C-D903M has no built-in character '☃' (U+2603)
    1 | text("☃"); font_size(8); text("語"); text("a\nb"); text("\x1B@");
      | ^~~~
in.vfd:1:1: note: declare a 'font' that has it, or a 'glyph' for it
in.vfd:1:26: error: at this size GU256X64C-D903M has no built-in character '語' (U+8A9E)
    1 | text("☃"); font_size(8); text("語"); text("a\nb"); text("\x1B@");
      |                          ^~~~
in.vfd:1:26: note: font_size(16) has it
in.vfd:1:37: error: the text has a control character, U+000A
    1 | text("☃"); font_size(8); text("語"); text("a\nb"); text("\x1B@");
      |                                     ^~~~
in.vfd:1:37: note: newline() starts a new line, and so does \n in a constant text that has 'x' and 'y'
in.vfd:1:51: error: the text has a control character, U+001B
    1 | text("☃"); font_size(8); text("語"); text("a\nb"); text("\x1B@");
      |                                                   ^~~~
in.vfd:1:51: note: text never becomes a command; raw(…) sends any byte
[1]

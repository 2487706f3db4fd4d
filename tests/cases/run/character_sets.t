# --text gives every set back on every family, with the system's fonts or with none.
$ echo '<fontconfig/>' >none.conf
$ read_back() {
>     for model in $1; do
>         { printf "$2"; printf %s "$4" | iconv -f UTF-8 -t "$3"; } >in.stream
>         vfdrun --strict --text --model $model in.stream
>         FONTCONFIG_FILE=$PWD/none.conf vfdrun --strict --text --model $model in.stream
>     done | uniq -c
> }
$ all='GU256X64C-D903M GU256X64D-3900 GU140X16J-7003D GT480X272A-C903PA'
$ read_back "$all" '\033t\000' CP437 'ΩΣ½'
      8 ΩΣ½
$ read_back "$all" '\033t\001' SHIFT_JIS 'ｶﾀｶﾅ'
      8 ｶﾀｶﾅ
$ read_back "$all" '\033t\002' CP850 'Øðı'
      8 Øðı
$ read_back "$all" '\033t\003' CP860 'ãõÕ'
      8 ãõÕ
$ read_back "$all" '\033t\004' CP863 'ÈÊ¶'
      8 ÈÊ¶
$ read_back "$all" '\033t\005' CP865 'øØ¤'
      8 øØ¤
$ read_back "$all" '\033t\020' CP1252 '€œŸ'
      8 €œŸ
$ read_back "$all" '\033t\021' CP866 'Привет'
      8 Привет
$ read_back "$all" '\033t\022' CP852 'Łódź'
      8 Łódź
$ read_back "$all" '\033t\023' CP858 '€Øð'
      8 €Øð
$ read_back "$all" '\033R\002' ISO646-DE '§ÄÖÜäöüß'
      8 §ÄÖÜäöüß

# GU-D chooses a two-byte set with another code than the rest.
$ two_byte() {
>     read_back GU256X64C-D903M '\037(g\001\002\037(g\002\001\037(g\017'"$1" "$2" "$3"
>     read_back 'GU256X64D-3900 GT480X272A-C903PA' '\037(g\001\002\037(g\002\001\037(g\003'"$1" "$2" "$3"
> }
$ two_byte '\000' SHIFT_JIS '温度 25'
      2 温度 25
      4 温度 25
$ two_byte '\001' EUC-KR '온도 25'
      2 온도 25
      4 온도 25
$ two_byte '\002' GB2312 '简体 25'
      2 简体 25
      4 简体 25
$ two_byte '\003' BIG5 '繁體 25'
      2 繁體 25
      4 繁體 25
$ read_back LC070LA1NA '' SHIFT_JIS '温度ｶﾅ 25'
      2 温度ｶﾅ 25

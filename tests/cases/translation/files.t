# Needs: gettextpo
# A .po file may be in any character set, and saved in any way.
$ M=GU256X64C-D903M
$ po() { printf 'msgid ""\nmsgstr "Content-Type: text/plain; charset=%s\\n"\n\nmsgid "~Tea"\nmsgstr "%s"\n' "$1" "$2"; }
$ tea() { shown $M 'translation x = "x.po"; use_translation(x); text(tr("~Tea"));' 2>&1 | sed '/ | /d; s/^in.vfd:[0-9:]* //'; }
$ po ISO-8859-1 Thé | iconv -f UTF-8 -t ISO-8859-1 >x.po; tea
Thé
$ po KOI8-R Чай | iconv -f UTF-8 -t KOI8-R >x.po; tea
Чай

# The second byte of this character is a backslash.
$ po SHIFT_JIS 表 | iconv -f UTF-8 -t CP932 >x.po; tea
表
$ po UTF-8 Thé | sed 's/$/\r/' | iconv -f UTF-8 -t UTF-16 >x.po; tea
Thé
$ { printf '\357\273\277'; po CHARSET Thé; } >x.po; tea
Thé

# A bad one gets an error with its line.
$ po ISO-8859-1 Thé >x.po; tea
error: x.po:2: the header says ISO-8859-1, but the file is in UTF-8
note: write charset=UTF-8 there
[1]
$ po UTF-8 Thé | iconv -f UTF-8 -t ISO-8859-1 >x.po; tea
error: x.po:5: invalid multibyte sequence
note: the file is not in the 'charset' that its header declares
[1]
$ po CHARSET Thé | iconv -f UTF-8 -t ISO-8859-1 >x.po; tea
error: x.po:4: this entry is not valid UTF-8
note: save the file as UTF-8, or give its 'charset' in its header
[1]
$ po KLINGON Tea >x.po; tea
error: x.po:2: unknown character set 'KLINGON'
[1]
$ po UTF-8 'a "b" c' >x.po; tea
error: x.po:5: keyword "b" unknown
[1]
$ { po UTF-8 a; printf 'msgid "~Tea"\nmsgstr "b"\n'; } >x.po; tea
error: x.po:6: duplicate message definition
[1]
$ po UTF-8 '{cups} Tee' >x.po; tea
error: x.po:4: the translation has {cups}, which "~Tea" does not
[1]
$ po UTF-8 Tee | msgfmt -o x.po -; tea
error: x.po is a compiled .mo file; give the .po file
[1]
$ rm x.po; mkdir x.po; tea; rmdir x.po
error: cannot read 'x.po': Is a directory
[1]

# So does a bad rule for plurals.
$ cups() {
>     printf 'msgid ""\nmsgstr ""\n"%s\\n"\nmsgid "cup"\nmsgid_plural "cups"\nmsgstr[0] "a"\nmsgstr[1] "b"\n' "$1" >x.po
>     shown $M 'translation x = "x.po"; use_translation(x); text(tr("cup", "cups", 0));' 2>&1 | sed '/ | /d; s/^in.vfd:[0-9:]* //'
> }
$ cups 'Plural-Forms: nplurals=2; plural=n>1'
a
$ cups 'Plural-Forms: nplurals=2; plural=n;'
error: x.po:3: Plural-Forms gives form 2 for n = 2, but nplurals is 2
[1]
$ cups 'Plural-Forms: nplurals=2; plural=1/n;'
error: x.po:3: this Plural-Forms is not valid
note: it has 1 to 8 forms and a rule, as in nplurals=2; plural=(n != 1);
[1]
$ cups 'Plural-Forms: nplurals=2; plural=(n != 1;'
error: x.po:3: this Plural-Forms is not valid
note: it has 1 to 8 forms and a rule, as in nplurals=2; plural=(n != 1);
[1]
$ cups 'Plural-Forms: nplurals=3; plural=n%3;'
warning: x.po has no translation of "cup" [-Wuntranslated]
note: x.po:4: the entry lacks a plural form
cups
$ cups 'Language: de'
error: x.po:4: this entry has a plural, but the header has no Plural-Forms
[1]

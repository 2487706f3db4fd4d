# Needs: gettextpo
# po NAME RULE writes NAME.po, with a header and the entries on standard input.
$ po() { { printf 'msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\nPlural-Forms: %s\\n"\n' "$2"; cat; } >"$1.po"; }
$ po de 'nplurals=2; plural=(n != 1);' <<'END'
> msgid "Open"
> msgstr "Öffnen"
> msgctxt "door"
> msgid "Open"
> msgstr "Offen"
> msgid "{who} has {n}"
> msgstr "{n} hat {who} {{sic}}"
> #, fuzzy
> msgid "Close"
> msgstr "Nah"
> msgid "Empty"
> msgstr ""
> #~ msgid "Gone"
> #~ msgstr "Fort"
> END
$ M=GU256X64C-D903M DE='translation de = "de.po";'

# The live stream, with a context and with values that change places.
$ shown $M "$DE"' text(tr("Open"), de); use_translation(de); text(tr("Op" + "en"), tr("Open", context: "door"));
>     newline(); text(tr("{who} has {n}", who: "Ann", n: 3)); use_translation(0); text(tr("Open"));'
Open1ÖffnenOffen
3 hat Ann {sic}Open

# A macro starts in the language around it, and its own choice ends with it.
$ shown $M "$DE"' macro a { use_translation(de); text(tr("Open")); } text(tr("Open")); run(a);'
OpenÖffnen
$ shown $M "$DE"' use_translation(de); macro a { text(tr("Open")); } use_translation(0); run(a);'
Öffnen

# A program starts in the language of its run. A def, and a top-level const, follow each change.
$ shown $M "$DE"' const WHO = "Ann"; const ITEMS = [tr("Open"), tr("{who} has {n}", who: WHO, n: 1)];
>     def item(i) { return ITEMS[i]; }
>     program p { const WHO = "Bob"; text(item(0)); newline();
>         for (var n = 0; n < 4; n++) { use_translation(n % 2); text(item(n / 2)); newline(); } }
>     use_translation(de); run(p);'
Öffnen
Open
Öffnen
Ann has 1
1 hat Ann {sic}

# Values that only the program knows.
$ shown $M "$DE"' extern var name = "Eve" (size: 8); extern var n = 12;
>     program p { for (var l = 0; l < 2; l++) {
>         use_translation(l); text(tr("{who} has {n}", who: name, n: n), x: 0, y: 8 * l); } } run(p);'
Eve has 12
12 hat Eve {sic}

# An entry that is fuzzy, empty, obsolete or missing shows the source's text. Each language is named.
$ po fr 'nplurals=2; plural=(n > 1);' </dev/null
$ shown $M "$DE"' use_translation(de); text(tr("Close"), tr("Empty"), tr("Gone"));' 2>&1 | grep -v ' | '
in.vfd:1:53: warning: de.po:11: the translation of "Close" is marked fuzzy, so it is not used [-Wfuzzy]
in.vfd:1:66: warning: de.po has no translation of "Empty" [-Wuntranslated]
in.vfd:1:79: warning: de.po has no translation of "Gone" [-Wuntranslated]
CloseEmptyGone
$ shown $M "$DE"' translation fr = "fr.po"; program p { text(tr("New")); } run(p);' 2>&1 | grep -v ' | '
in.vfd:1:70: warning: de.po has no translation of "New" [-Wuntranslated]
in.vfd:1:70: warning: fr.po has no translation of "New" [-Wuntranslated]
New
$ vfdc --model $M -Werror -Wno-untranslated in.vfd

# Plurals go by the file's rule, and alike for a constant count and a run-time one.
$ cp "$SOURCE/examples/washer/pl.po" .
$ LEFT='translation pl = "pl.po"; const N = [0, 1, 2, 5, 12, 22, 101, -1];
>     def left(n) { text(tr("{count} minute left", "{count} minutes left", n), x: 0, y: 8 * at); at++; } var at = 0;'
$ shown $M "$LEFT"' use_translation(pl); for n in N { left(n); }' | tee constant
Zostało 0 minut
Została 1 minuta
Zostały 2 minuty
Zostało 5 minut
Zostało 12 minut
Zostały 22 minuty
Zostało 101 minut
Została -1 minuta
$ shown $M "$LEFT"' program p { use_translation(pl); for (var i = 0; i < 8; i++) left(N[i]); } run(p);' | diff constant -
$ shown $M "$LEFT"' program p { for (var i = 0; i < 3; i++) left(i); } run(p);'
0 minutes left
1 minute left
2 minutes left

# Each string that does not fit is named with its language, and the program runs on.
$ shown $M "$DE"' include "labels.vfd"; program p { use_translation(de); label(0, 0, 21, 8, tr("Open")); emit(1); } run(p);' 2>&1 | grep -v ' | \|note:' | sed 's/.*warning/warning/'
warning: "Open" in the source's language: the text is 28 dots wide, and its box has room for 21 [-Wclipped]
warning: "Öffnen" in translation 'de': the text is 42 dots wide, and its box has room for 21 [-Wclipped]
emit 1 0
Öff
$ fits() { echo "$DE extern var n = 1; program p { $1 }" >in.vfd; vfdc --model $M in.vfd 2>&1 | sed -n 's/.*warning: //p'; }
$ fits 'text(tr("Open"), x: 220, y: 0);'
"Öffnen" in translation 'de': the text is 42×8, so at 220, 0 it runs over the edge at 256×64 [-Wclipped]
$ fits 'text(tr("Open") + ":", x: 0, y: 0, width: 35, height: 8);'
"Öffnen:" in translation 'de': the text is cut off after line 1, for want of room [-Wclipped]
$ fits 'text(tr("Open"), x: 0, y: 0, width: 35, overflow: ellipsis);'
"Öffnen" in translation 'de': the text is 42 dots wide, and its box has room for 35 [-Wclipped]
$ fits 'text(tr("{who} has {n}", who: "Al", n: format(n, 3)), x: 0, y: 0, width: 70);'
"000 hat Al {sic}" in translation 'de': the text is 112 dots wide, and its box has room for 70 [-Wclipped]
$ fits 'text(tr("Open"), x: 0, y: 0, width: 42, height: 8);'

# A translation may be higher than the source's text, or have more lines.
$ po ja 'nplurals=1; plural=0;' <<'END'
> msgid "Tea"
> msgstr "お茶"
> msgid "Hot tea"
> msgstr "Hot\ntea"
> END
$ shown $M 'translation ja = "ja.po"; include "labels.vfd"; program p { use_translation(ja);
>     label(0, 0, 32, 8, tr("Tea")); text(tr("Hot tea"), x: 0, y: 16); } run(p);' 2>&1 | grep -v ' | \|note:' | sed 's/.*warning/warning/'
warning: "お茶" in translation 'ja': the text is 16 dots high, and its box has room for 8 [-Wclipped]
お茶
Hot
tea

# A declared font keeps the glyphs of every language: the program draws what a constant does.
$ FONT='font f = "DejaVu Sans" (size: 12); def show() { text(tr("Open"), font: f, x: 0, y: 0); }'
$ echo "$DE $FONT"' extern var l = 1; program p { use_translation(l); show(); } run(p);' >chosen.vfd
$ echo 'font f = "DejaVu Sans" (size: 12); text("Öffnen", font: f, x: 0, y: 0);' >plain.vfd
$ vfdrun --model $M plain.vfd -o plain.png && vfdrun --model $M --strict chosen.vfd --expect plain.png

# The new words are not reserved.
$ shown $M 'var translation = 1; translation += 1; def tr(n) { return n + 1; } def use_translation() { text("!"); }
>     text(tr(translation)); use_translation(); for translation in [7] { text(translation); }'
3!7

# The files count as dependencies.
$ echo "$DE" >in.vfd; vfdc --model $M -MMD in.vfd && cat in.d
in.bin: \
 in.vfd \
 de.po

# Mistakes.
$ wrong() { echo "$DE $1" >in.vfd; vfdc --model $M in.vfd 2>&1 | sed -n 's/.*error: //p'; }
$ wrong 'const S = "Open"; text(tr(S));'
'tr' needs a string in quotes here, so that --pot can find it
[1]
$ wrong 'text(tr(""));'
an empty string cannot be translated
[1]
$ wrong 'text(tr("Open", "door"));'
a second text is the plural, so 'tr' needs a 'count' too
[1]
$ wrong 'text(tr("{who} has {n}", n: 1));'
'tr' is given no value for {who}
[1]
$ wrong 'text(tr("Open", contxt: "door"));'
the text has no {contxt} for this value to go in
[1]
$ wrong 'text(tr("{who} has {n}", who: [1], n: 1));'
a list cannot go in a text
[1]
$ wrong 'use_translation(2);'
'translation' of 'use_translation' must be 0 to 1, not 2
[1]
$ wrong 'program p { text(tr("Open")); } translation fr = "fr.po";'
a 'translation' belongs before the programs that use translations
[1]
$ wrong 'macro m { translation fr = "fr.po"; }'
this declaration belongs at the top level of a file
[1]

# The habits of C's gettext.
$ said() { echo "$1" >in.vfd; vfdc --model $M in.vfd 2>&1 | sed -n 's/.*\(warning\|note\): //p'; }
$ said 'text(tr("%d parcel", "%d parcels", 3)); text(tr("{count}% is", "{count}% are", 3));'
'%' is written as it is; the place of the number is marked with {count} [-Wformat]
$ said 'text(_("Open")); text(ngettext("Cup", "Cups", 2));'
did you mean 'tr'?
did you mean 'tr'?
[1]

# The example.
$ vfdc -Wall -Werror "$SOURCE/examples/washer/washer.vfd"
$ vfdrun --strict --events "$SOURCE/examples/washer/washer.events" washer.bin -o washer.png

# Needs: gettextpo
# The template has every tr(), whether or not it is compiled. It needs no model and no .po file.
$ cat >main.vfd <<'END'
> translation pl = "pl.po";
> if (HAS_COLOR) { include "color.vfd"; } else { text(tr("Say \"hi\"\n" + "to Zoë")); }
> def unused(n) {
>     // Not for translators.
>     // TRANSLATORS: Of coffee,
>     // not of tea.
>     return tr("One cup", "{count} cups", n);
> }
> program p { switch (1) { case 0: text(true ? tr("Open") : tr("Open", context: "door")); } }
> END
$ echo 'def title(s = tr("Open")) {}' >color.vfd
$ vfdc --pot main.pot -MMD main.vfd && sed '1,/^$/d' main.pot && cat main.d
#: main.vfd:2
msgid "Say \"hi\"\nto Zoë"
msgstr ""

#. TRANSLATORS: Of coffee, not of tea.
#: main.vfd:7
#, python-brace-format
msgid "One cup"
msgid_plural "{count} cups"
msgstr[0] ""
msgstr[1] ""

#: main.vfd:9
#: color.vfd:1
msgid "Open"
msgstr ""

#: main.vfd:9
msgctxt "door"
msgid "Open"
msgstr ""
main.pot: \
 main.vfd \
 color.vfd

# gettext's tools take it, and we take what they write.
$ msgfmt -o /dev/null main.pot
$ msginit --no-translator --input main.pot --locale pl_PL.UTF-8 -o pl.po 2>/dev/null
$ sed -i 's/^msgstr\[\([0-2]\)\] ""/msgstr[\1] "{count} ż\1"/' pl.po
$ msgmerge --quiet --update pl.po main.pot && msgfmt --check -o /dev/null pl.po 2>/dev/null
$ shown GU256X64C-D903M 'translation pl = "pl.po"; use_translation(pl);
>     for n in [1, 2, 5] { text(tr("One cup", "{count} cups", n), ";"); }'
1 ż0;2 ż1;5 ż2;

# An include with a computed name is read as this build takes it.
$ echo 'const FILE = "color.vfd"; include FILE;' >computed.vfd
$ vfdc --pot - computed.vfd | sed '1,/^$/d'
computed.vfd:1:35: warning: this name is computed, so --pot reads only the file that this build takes [-Wuntranslated]
    1 | const FILE = "color.vfd"; include FILE;
      |                                   ^~~~
computed.vfd:1:35: note: name the others on the command line
#: color.vfd:1
msgid "Open"
msgstr ""

# After an error nothing is written.
$ echo 'text(tr("a", "b", 1), tr("a", "c", 2), tr(NAME));' >bad.vfd
$ vfdc --pot bad.pot bad.vfd 2>&1 | grep error
bad.vfd:1:23: error: elsewhere the plural of this text is "b"
bad.vfd:1:43: error: 'tr' needs a string in quotes here, so that --pot can find it
[1]
$ test ! -e bad.pot
$ vfdc --pot main.vfd color.vfd
vfdc: error: --pot would write over 'main.vfd'
vfdc: note: name the template first, as in --pot screen.pot screen.vfd
[2]
$ vfdc --pot main.pot -o main.bin main.vfd
vfdc: error: --pot only writes a template, so it takes no -c, -o or option of vfdld
[2]

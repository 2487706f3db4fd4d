# The editors highlight exactly the keywords of the lexer, and the two truth values.
$ sed -n 's/^"\([a-z]*\)"  *return TOKEN_.*/\1/p' "$SOURCE/compiler/syntax/lexer.l" >words
$ printf 'true\nfalse\n' | sort - words >wanted
$ awk '$2 == "keyword" { for (i = 4; i <= NF; i++) print $i }' "$SOURCE/editors/vim/syntax/vfd.vim" |
>     sort | diff wanted -
$ sed -n 's/.*"\\\\b(\([a-z|]*\))\\\\b".*/\1/p' "$SOURCE/editors/vscode/vfd.tmLanguage.json" |
>     tr '|' '\n' | sort | diff wanted -

# The extension and the Debian package have the version of the tools.
$ version=$(vfdc --version | sed 's/.* //')
$ grep -cF "\"version\": \"$version\"" "$SOURCE/editors/vscode/package.json"
1
$ head -n 1 "$SOURCE/debian/changelog" | grep -cF "($version)"
1

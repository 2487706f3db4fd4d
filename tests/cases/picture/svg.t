# Needs: rsvg-convert
# An SVG is drawn at the size asked for, so an edge that is inside a pixel of its own stays sharp.
$ svg() { echo "<svg xmlns='http://www.w3.org/2000/svg' fill='#fff' $2>$3</svg>" >"$1"; }
$ build() { echo "image i = \"$1\" ${2:+($2)}; ${3:-draw(i, 0, 0);}" >in.vfd; vfdc --model GU140X32F-D903S "${@:4}" in.vfd; }
$ svg bars.svg 'viewBox="0 0 2 1"' '<path d="M0 0h.25v1H0z M1 0h1v.5H1z"/>'
$ build bars.svg 'width: 8' && dots in.bin 8 4
#...####
#...####
#.......
#.......
$ build bars.svg 'height: 8, rotate: 90' && dots in.bin 4 8
####
....
....
....
..##
..##
..##
..##

# Sheets and crops count in the drawing's own pixels.
$ build bars.svg 'columns: 2, height: 4' 'draw(i[1], 0, 0); draw(i[0], 5, 0);' && dots in.bin 9 4
####.#...
####.#...
.....#...
.....#...
$ build bars.svg 'crop: [1, 0, 1, 1], width: 6, height: 2' && dots in.bin 7 2
######.
.......
$ build bars.svg 'crop: [1, 0, 2, 1]' 2>&1 | first 1
in.vfd:1:11: error: bars.svg: 'crop' reaches to 3, 1, but the picture is 2×1
[1]
$ build bars.svg 'width: 8, height: 6, fit: contain' && dots in.bin 8 6
........
#...####
#...####
#.......
#.......
........

# Its own size is in pixels of 96 to the inch.
$ size() { svg s.svg "$1" '<rect width="99" height="99"/>'; build s.svg '' 'text(i.width, " ", i.height);' -Wno-unused -Wno-blank-picture && vfdrun --text in.bin; }
$ size 'width="10mm" viewBox="0,0,4,2"'
38 19
$ size 'width="2em" height="1em" font-size="10"'
20 10

# Linked files are drawn, and are dependencies.
$ mkdir art; echo 'P1 2 1 0 1' >'art/a b.pbm'
$ svg art/parts.svg '' '<rect id="dot" width="1" height="1"/>'
$ svg art/all.svg 'width="5" height="1"' '<!-- <use href="no.svg"/> --><image href="a%20b.pbm" width="2" height="1"/><use href="parts.svg#dot" x="3"/>'
$ build art/all.svg '' '' -MD && dots in.bin 5 1; tr -d '\\' <in.d | grep -o 'art/[a-z ]*\.[a-z]*' | sort -u
#..#.
art/a b.pbm
art/all.svg
art/parts.svg

# Nothing else is opened, and no script runs.
$ for link in http://127.0.0.1:9/a.png ../bars.svg %2E%2E/bars.svg /dev/zero missing.png link.svg; do
>     svg art/link.svg 'width="2" height="1"' "<image href='$link'/>"
>     build art/link.svg 2>&1 | sed -n '1s/.*link.svg: //p'
> done
it links to 'http://127.0.0.1:9/a.png', which is not in its folder
it links to '../bars.svg', which is not in its folder
it links to '%2E%2E/bars.svg', which is not in its folder
it links to '/dev/zero', which is not in its folder
cannot read 'art/missing.png': No such file or directory
it has more than 1024 links, or links more than 4 deep
[1]
$ svg script.svg 'width="3" height="1"' '<rect width="2" height="1"/><script>document.querySelector("rect").remove()</script>'
$ build script.svg && dots in.bin 3 1
##.

# Style sheets, XIncludes and paints are linked files too. Each of these darkens the first dot.
$ echo '#a { fill: #000 }' >art/dark.css; echo '/* @import "no.css"; */ @import url(dark.css);' >art/outer.css
$ echo '<rect xmlns="http://www.w3.org/2000/svg" width="1" height="1" fill="#000"/>' >art/part.xml
$ svg art/paints.svg '' '<linearGradient id="g"><stop/></linearGradient>'
$ linking() {
>     svg body 'width="3" height="1" xmlns:xi="http://www.w3.org/2001/XInclude"' "<rect width='2' height='1'/><rect id='a' width='1' height='1' ${3:-}/>$1"
>     echo "${2:-}" | cat - body >art/s.svg
>     build art/s.svg '' '' -MD -Wno-blank-picture && echo $(dots in.bin 3 1) $(grep -o 'art/[a-z.]*' in.d | sed 1d)
> }
$ linking '<style>@import "dark.css";</style>'; linking '<style> <![CDATA[ @import url( "outer.css" ); ]]></style>'
.#. art/dark.css
.#. art/outer.css art/dark.css
$ linking '' '<?xml-stylesheet type="text/css" href="dark.css"?>'; linking '<xi:include href="part.xml"/>'
.#. art/dark.css
.#. art/part.xml
$ linking '' '' 'style="fill: url(&quot;paints.svg#g&quot;)"'
.#. art/paints.svg
$ linking '<style/><desc>@import "dark.css"; url(no.svg#a)</desc>'
##.
$ linking '<style>@import url(../fonts.css?family=Inter:wght@400;700);</style>' 2>&1 | grep -v '^ '
in.vfd:1:7: warning: 'i' is drawn without a style sheet that is not in its folder [-Wpicture-format]
in.vfd:1:7: note: put that beside the SVG and link to it by name, or remove the link
##.

# Errors.
$ echo '<svg width="1" height="1"><g>' >cut.svg; build cut.svg 2>&1 | first 1
in.vfd:1:11: error: cut.svg: the SVG file cannot be drawn
[1]
$ build bars.svg 'width: 16384' 2>&1 | first 1
in.vfd:1:11: error: bars.svg: the picture is too large: 16384x8192
[1]
$ PATH=$BUILD build bars.svg 2>&1 | grep -v '^ '
in.vfd:1:11: error: bars.svg: SVG pictures need rsvg-convert, which is not on PATH
in.vfd:1:11: note: on Debian or Ubuntu, install librsvg2-bin
[1]

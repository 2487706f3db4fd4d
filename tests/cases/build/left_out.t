# Needs: no-harfbuzz no-fribidi no-unibreak no-gettextpo no-webpdemux no-lcms2
# A build without the optional libraries refuses only what needs one, and names its package.
$ . "$SOURCE/tests/cases/text/sfnt.sh"
$ build() { echo "font f = \"${FONT:-DejaVu Sans}\" (size: 10); $1" >in.vfd; vfdc --model GU256X64C-D903M in.vfd 2>&1 | sed -n 's/^in.vfd:1:[0-9]*: //p'; }
$ build 'text("Crème brûlée, Привет", font: f, x: 0, y: 0, width: 40);'
$ build 'text("q\u0301", font: f, x: 0, y: 0);'
error: marks, joined scripts and OpenType rules need libharfbuzz-dev, and vfdtools was built without it
note: install that package, then configure and build vfdtools again
[1]
$ build 'text("שלום", font: f, x: 0, y: 0);'
error: right-to-left scripts need libfribidi-dev, and vfdtools was built without it
note: install that package, then configure and build vfdtools again
[1]
$ sfnt GPOS >kerned.ttf; FONT=kerned.ttf build ''
error: marks, joined scripts and OpenType rules need libharfbuzz-dev, and vfdtools was built without it
note: install libharfbuzz-dev, or give the font (kerning: false)
[1]
$ build 'text("あいうえお", x: 0, y: 0, width: 48);'
error: line breaks in Chinese and Japanese need libunibreak-dev, and vfdtools was built without it
note: install that package, then configure and build vfdtools again
[1]
$ : >de.po; build 'translation de = "de.po";'
error: translations need libgettextpo-dev, and vfdtools was built without it
note: install that package, then configure and build vfdtools again
[1]
$ printf 'RIFF\4\0\0\0WEBP' >a.webp; build 'image i = "a.webp";'
error: a.webp: WebP pictures need libwebp-dev, and vfdtools was built without it
note: install that package, then configure and build vfdtools again
[1]

# This PNG is one grey pixel, with a gamma of 1.
$ base64 -d <<<iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAABGdBTUEAAYagMeiWXwAAAApJREFUeJxjiAIAAFwAW9i0VloAAAAASUVORK5CYII= >linear.png; build 'image i = "linear.png";'
error: linear.png: colour profiles need liblcms2-dev, and vfdtools was built without it
note: install that package, then configure and build vfdtools again
[1]

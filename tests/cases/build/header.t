# sent MODEL SOURCE MACRO... prints the bytes of each macro, as a C compiler sees them.
$ sent() {
>     echo "$2" >in.vfd; vfdc --model $1 in.vfd --header p.h; shift 2
>     { echo '#include "p.h"
>         #include <stdio.h>
>         int main(void) {'
>       for macro; do echo "{ const uint8_t b[] = {P_$macro};
>         for (size_t i = 0; i < sizeof b; i++) printf(\"%02X%c\", b[i], i + 1 < sizeof b ? 32 : 10); }"; done
>       echo '}'; } | cc -x c -o sent - && ./sent
> }
$ numbers() { sed -n 's/^#define P_\([A-Z_]* [^ ]*\)$/\1/p' p.h; }
$ printf 12345 >five
# GU-D: DS-1900-0002 5.2.5.1, 5.2.6.1 and 5.2.9.2.
$ sent GU256X64C-D903M 'image a = "mark.pbm" (address: 0x012345); program v = "five" (slot: 2);
>     macro m (slot: 3, interval: 28ms, idle: 140ms) { home(); } macro r (ram: true) { home(); }' \
>     IMAGE_A_DRAW 'IMAGE_A_DRAW_AT(256 + 2, 19)' MACRO_M_RUN MACRO_R_RUN MACRO_V_RUN
1F 28 66 10 01 45 23 01 02 00 0A 00 02 00 01
1F 28 64 20 02 01 13 00 01 45 23 01 02 00 00 00 00 00 0A 00 0C 00 01
1F 5E 03 02 0A
1F 5E 00 00 00
1F 5E 82 00 00
$ numbers
SCREEN_MODEL "GU256X64C-D903M"
SCREEN_WIDTH 256
SCREEN_HEIGHT 64
IMAGE_A_SIZE 20
IMAGE_A_WIDTH 10
IMAGE_A_HEIGHT 12
IMAGE_A_MEMORY 0x01
IMAGE_A_ADDRESS 0x012345
MACRO_V_SIZE 5
MACRO_V_SLOT 2
MACRO_V_NUMBER 0x82
MACRO_M_SIZE 1
MACRO_M_SLOT 3
MACRO_M_NUMBER 0x03
MACRO_R_SIZE 1
MACRO_R_SLOT 0
MACRO_R_NUMBER 0x00
# GU-39xx: DS-954-0001 3.7.4.30 and 3.7.4.52. The cursor's y is in rows.
$ sent GU512X32H-3900 'image a = "mark.pbm" (address: 0x012346); macro m (slot: 4) { home(); }
>     image r = "mark.pbm" (store: ram, address: 0x102);' \
>     'IMAGE_A_DRAW_AT(258, 16 + 3)' IMAGE_R_DRAW MACRO_M_RUN
1F 24 02 01 02 00 1F 28 66 10 01 46 23 01 02 00 0A 00 02 00 01
1F 28 66 10 00 02 01 00 02 00 0A 00 02 00 01
1F 5E 04 00 00
$ vfdc --model GU512X32H-3900 in.vfd --format c --address 5 -o p.c --header p.h; grep '_RUN\|_AT' p.h
#define P_MACRO_M_RUN 0x02, 0x05, 0x05, 0x1F, 0x5E, 0x04, 0x00, 0x00, 0x03, 0x44
# GT-CP: 3.7.4.42, 3.7.4.43, 3.7.4.66 and 3.7.4.72.
$ sent GT480X272A-C903PA 'image a = "mark.pbm" (format: rgb16, address: 0x01020304);
>     image k = "mark.pbm" (format: packaged24, address: 0x400); macro m (slot: 8) { home(); }
>     blob g = "five" (address: 0x1200); blob f = "five" (store: from2, address: 0x02000010);' \
>     IMAGE_A_DRAW 'IMAGE_K_DRAW_AT(258, 19)' MACRO_M_RUN BLOB_G_READ BLOB_F_READ
1F 28 66 10 11 04 03 02 0A 00 0A 00 0C 00 90
1F 24 02 01 13 00 1F 28 66 20 10 00 00 00 40 00 98
1F 5E 08 00 00
1F 28 65 28 05 00 00 31 00 12 00
1F 28 65 28 05 00 00 12 10 00 00
$ numbers | grep 'BLOB_F\|A_FORMAT'
IMAGE_A_FORMAT 0x90
BLOB_F_SIZE 5
BLOB_F_MEMORY 0x12
BLOB_F_ADDRESS 0x2000010
# LC070: 3.6.4 and 3.6.8.
$ sent LC070LA1RB 'image a = "mark.pbm" (slot: 7); image b = "mark.pbm" (store: background, slot: 3);' \
>     IMAGE_A_DRAW 'IMAGE_A_DRAW_AT(258, 19)' IMAGE_B_DRAW IMAGE_A_SLOT
1B 25 00 00 00 00 07
1B 25 01 02 00 13 07
1B 21 03
07
# GU-7000 stores nothing: the header declares the source's streams, for C and for C++.
$ echo 'macro greet { text("Hi"); }' >in.vfd; vfdc --model GU140X16J-7003D in.vfd --format c -o p.c --header other.h
$ echo '#include "other.h"
> #include <stdio.h>
> int main(void) { printf("%.*s", P_MACRO_GREET_SIZE, (const char *)p_macro_greet.bytes); puts(""); }' >host.c
$ cc -c p.c && c++ -x c++ host.c -x none p.o -o host && ./host
Hi
$ vfdc -c in.vfd --header p.h
vfdc: error: -c does not link, so it takes none of vfdld's options
[2]

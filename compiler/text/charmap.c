/* Finds a character's glyph, whatever character set the font lists its letters in. */
#include "compiler/text/face_state.h"
#include "compiler/text/raster_font.h"
#include "lib/support/unicode.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

/* Windows puts the codes of a symbol font at this character and the 255 after it. */
enum { FIRST_SYMBOL = 0xF000, FIRST_PRIVATE = 0xE000, LAST_PRIVATE = 0xF8FF };

static struct charmap converted(const char *encoding, bool is_seven_bit)
{
    struct charmap charmap = {encoding_is_known(encoding) ? CODES_CONVERTED : CODES_UNKNOWN,
                              .is_seven_bit = is_seven_bit};
    snprintf(charmap.encoding, sizeof charmap.encoding, "%s", encoding);
    return charmap;
}

/* `name` is the last two fields of an X11 font name, such as "ISO8859-2" or "JISX0208.1983-0". */
static struct charmap x11_charmap(const char *name)
{
    static const struct {
        const char *prefix, *encoding;
        bool has_halves; /* the set comes as "-0" with seven bits, and as "-1" with eight */
    } sets[] = {
        {"JISX0208", "EUC-JP", true},
        {"JISC6226", "EUC-JP", true},
        {"KSC5601", "EUC-KR", true},
        {"KSX1001", "EUC-KR", true},
        {"GB2312", "GB2312", true},
        {"JISX0201", "SHIFT_JIS"},
        {"BIG5", "BIG5"},
        {"GBK", "GBK"},
        {"TIS620", "TIS-620"},
        {"APPLE-ROMAN", "MACINTOSH"},
    };
    char upper[64] = "";
    for (size_t i = 0; name[i] && i + 1 < sizeof upper; i++)
        upper[i] = (char)toupper((unsigned char)name[i]);
    const char *last = strrchr(upper, '-') ? strrchr(upper, '-') + 1 : upper;
    if (!last[0] || strstr(upper, "10646") || strstr(upper, "UNICODE"))
        return (struct charmap){CODES_UNICODE};
    if (strstr(upper, "FONTSPECIFIC") || strstr(upper, "SYMBOL"))
        return (struct charmap){CODES_SYMBOL};
    for (size_t i = 0; i < COUNT_OF(sets); i++) {
        if (strncmp(upper, sets[i].prefix, strlen(sets[i].prefix)) == 0)
            return converted(sets[i].encoding, sets[i].has_halves && strcmp(last, "0") == 0);
    }
    /* Such as "microsoft-cp1251" and "ibm-437". */
    char page[sizeof upper + 2];
    snprintf(page, sizeof page, "CP%s", strncmp(last, "CP", 2) == 0 ? last + 2 : last);
    return converted(!encoding_is_known(upper) && encoding_is_known(page) ? page : upper, false);
}

/* A BDF font names its character set in two properties, or only at the end of its own name. */
static struct charmap bitmap_charmap(const struct face *face)
{
    enum { HEADER_SIZE = 65536 };
    const char *encoding = NULL;
    const char *registry = NULL;
    char name[256] = "";
    face->ft.FT_Get_BDF_Charset_ID(face->face, &encoding, &registry);
    if (encoding && registry) {
        snprintf(name, sizeof name, "%s-%s", registry, encoding);
        return x11_charmap(name);
    }

    struct buffer header = buffer_copy(bytes_slice(face_file(face), 0, HEADER_SIZE));
    const char *line = strstr(buffer_string(&header), "\nFONT -");
    if (line)
        snprintf(name, sizeof name, "%.*s", (int)strcspn(line + 1, "\r\n"), line + 1);
    buffer_free(&header);
    const char *field = x11_name_charset(name);
    return field ? x11_charmap(field) : (struct charmap){CODES_SYMBOL};
}

static struct charmap windows_charmap(FT_Byte charset)
{
    static const char *const encodings[UINT8_MAX + 1] = {
        [FT_WinFNT_ID_CP1252] = "CP1252", [FT_WinFNT_ID_DEFAULT] = "CP1252",
        [FT_WinFNT_ID_MAC] = "MACINTOSH", [FT_WinFNT_ID_CP932] = "CP932",
        [FT_WinFNT_ID_CP949] = "CP949",   [FT_WinFNT_ID_CP1361] = "JOHAB",
        [FT_WinFNT_ID_CP936] = "GBK",     [FT_WinFNT_ID_CP950] = "BIG5",
        [FT_WinFNT_ID_CP1253] = "CP1253", [FT_WinFNT_ID_CP1254] = "CP1254",
        [FT_WinFNT_ID_CP1258] = "CP1258", [FT_WinFNT_ID_CP1255] = "CP1255",
        [FT_WinFNT_ID_CP1256] = "CP1256", [FT_WinFNT_ID_CP1257] = "CP1257",
        [FT_WinFNT_ID_CP1251] = "CP1251", [FT_WinFNT_ID_CP874] = "CP874",
        [FT_WinFNT_ID_CP1250] = "CP1250", [FT_WinFNT_ID_OEM] = "CP437",
    };
    return encodings[charset] ? converted(encodings[charset], false)
                              : (struct charmap){CODES_SYMBOL};
}

static struct charmap own_charmap(const struct face *face)
{
    FT_WinFNT_HeaderRec header;
    if (face->ft.FT_Get_WinFNT_Header(face->face, &header) == 0)
        return windows_charmap(header.charset);
    switch (face->face->charmap ? face->face->charmap->encoding : FT_ENCODING_UNICODE) {
    case FT_ENCODING_UNICODE:
        return (struct charmap){CODES_UNICODE};
    case FT_ENCODING_APPLE_ROMAN:
        return converted("MACINTOSH", false);
    case FT_ENCODING_SJIS:
        return converted("CP932", false);
    case FT_ENCODING_PRC:
        return converted("GBK", false);
    case FT_ENCODING_BIG5:
        return converted("BIG5", false);
    case FT_ENCODING_WANSUNG:
        return converted("CP949", false);
    case FT_ENCODING_JOHAB:
        return converted("JOHAB", false);
    default:
        return FT_IS_SFNT(face->face) || FT_IS_SCALABLE(face->face) ? (struct charmap){CODES_SYMBOL}
                                                                    : bitmap_charmap(face);
    }
}

bool choose_charmap(struct face *face, const char *charset, struct error *error)
{
    /* FreeType selects only a Unicode map. A symbol font may list a Macintosh map first. */
    FT_FaceRec *record = face->face;
    const bool is_chosen = record->charmap != NULL;
    for (int i = 0; !is_chosen && i < record->num_charmaps; i++) {
        if (i == 0 || record->charmaps[i]->encoding == FT_ENCODING_MS_SYMBOL)
            face->ft.FT_Set_Charmap(record, record->charmaps[i]);
    }
    face->charmap = charset ? x11_charmap(charset) : own_charmap(face);
    if (!charset || face->charmap.kind != CODES_UNKNOWN)
        return true;
    error_set(error, STATUS_BAD_INPUT, "unknown character set '%s'", charset);
    return fail_note(error, "'iconv --list' shows the names");
}

const char *face_unknown_charset(const struct face *face)
{
    return face->charmap.kind == CODES_UNKNOWN ? face->charmap.encoding : NULL;
}

/* Returns 0 if the character set lacks the character. */
static uint32_t converted_code(const struct charmap *charmap, uint32_t character)
{
    enum { FIRST_EUC_BYTE = 0xA1, SEVEN_BITS = 0x7F7F };
    struct buffer text = {0};
    struct buffer bytes = {0};
    uint32_t code = 0;
    utf8_put(&text, character);
    if (encoding_convert(&bytes, charmap->encoding, "UTF-8", buffer_bytes(&text)) &&
        bytes.size > 0 && bytes.size <= 2)
        code = read_big(bytes.data, bytes.size);
    buffer_free(&text);
    buffer_free(&bytes);
    if (!charmap->is_seven_bit)
        return code;
    return code >> 8 >= FIRST_EUC_BYTE ? code & SEVEN_BITS : 0;
}

static uint32_t glyph_at(const struct face *face, uint32_t code)
{
    return code != 0 ? face->ft.FT_Get_Char_Index(face->face, code) : 0;
}

uint32_t glyph_of(const struct face *face, uint32_t character)
{
    const struct charmap *charmap = &face->charmap;
    if (charmap->kind == CODES_UNICODE)
        return glyph_at(face, character);

    const bool is_symbol = character >= FIRST_SYMBOL && character <= FIRST_SYMBOL + UINT8_MAX;
    uint32_t code = is_symbol ? character - FIRST_SYMBOL : character;
    if (!is_symbol && character > '~' && charmap->kind != CODES_SYMBOL)
        code = charmap->kind == CODES_CONVERTED ? converted_code(charmap, character) : 0;
    const uint32_t glyph = glyph_at(face, code);
    const bool may_be_moved = charmap->kind == CODES_SYMBOL && code <= UINT8_MAX;
    return glyph == 0 && may_be_moved ? glyph_at(face, FIRST_SYMBOL + code) : glyph;
}

bool is_icon_font(const struct face *face)
{
    long count = 0;
    FT_UInt glyph;
    FT_ULong code = face->ft.FT_Get_Next_Char(face->face, FIRST_PRIVATE - 1, &glyph);
    for (; glyph != 0 && code <= LAST_PRIVATE; count++)
        code = face->ft.FT_Get_Next_Char(face->face, code, &glyph);
    return count > face->face->num_glyphs / 4;
}

#include "compiler/base/origin.h"

#include "lib/support/file.h"
#include "lib/support/unicode.h"

char *make_printable(char *text)
{
    /* A file's name need not be UTF-8, but a string in an object is. */
    const bool is_utf8 = utf8_valid_size(bytes_of_string(text)) == bytes_of_string(text).size;
    for (char *each = text; *each; each++) {
        if ((unsigned char)*each < ' ' || (!is_utf8 && (unsigned char)*each > '~'))
            *each = '?';
    }
    return text;
}

struct origin new_origin(struct location location)
{
    char *text =
        format_string("%s:%d", path_base_name(location.source->name), location_line(location));
    return (struct origin){make_printable(text), location};
}

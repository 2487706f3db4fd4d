#include "lib/os/encoding.h"

#include <errno.h>
#include <iconv.h>
#include <stdint.h>

bool os_convert_encoding(const char *to, const char *from, const void *text, size_t size,
                         void (*put)(void *context, const void *piece, size_t size), void *context)
{
    iconv_t converter = iconv_open(to, from);
    if ((intptr_t)converter == -1)
        return false;

    char *input = (char *)text; /* iconv does not write through it */
    bool converted = true;
    while (converted && size > 0) {
        char piece[4096];
        char *output = piece;
        size_t room = sizeof piece;
        if (iconv(converter, &input, &size, &output, &room) == (size_t)-1)
            converted = errno == E2BIG;
        put(context, piece, sizeof piece - room);
    }
    iconv_close(converter);
    return converted;
}

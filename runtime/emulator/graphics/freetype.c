#include "runtime/emulator/graphics/freetype.h"

#include "lib/support/memory.h"

#include <stdlib.h>

static void *allocate_block(FT_Memory memory, long size)
{
    return malloc((size_t)size);
}

static void free_block(FT_Memory memory, void *block)
{
    free(block);
}

static void *resize_block(FT_Memory memory, long old_size, long size, void *block)
{
    return realloc(block, (size_t)size);
}

FT_Library new_freetype(void)
{
    static const struct FT_MemoryRec_ heap = {NULL, allocate_block, free_block, resize_block};
    FT_Library library;
    if (FT_New_Library((FT_Memory)&heap, &library) != 0) /* it does not write to `heap` */
        out_of_memory();
    FT_Add_Default_Modules(library);
    return library;
}

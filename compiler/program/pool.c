#include "compiler/program/pool.h"

struct entry {
    size_t uses;    /* as a piece of a send */
    int32_t offset; /* or -1 */
};

/* Bytes that the linker fills in are equal only if their relocations are too. */
static struct entry *entry_of(struct data_pool *pool, const struct instruction *data)
{
    struct buffer key = {0};
    buffer_put_little(&key, (uint32_t)data->bytes.size, sizeof(uint32_t));
    buffer_append(&key, data->bytes);
    buffer_append(&key, (struct bytes){(const uint8_t *)data->relocation,
                                       relocations_of(data) * sizeof *data->relocation});
    struct entry *entry = map_get(&pool->entries, buffer_bytes(&key));
    if (!entry) {
        entry = arena_allocate(&pool->arena, sizeof *entry);
        *entry = (struct entry){.offset = -1};
        map_put(&pool->entries, arena_copy(&pool->arena, buffer_bytes(&key)), entry);
    }
    buffer_free(&key);
    return entry;
}

int32_t pool_add(struct data_pool *pool, const struct instruction *instruction)
{
    struct entry *entry = entry_of(pool, instruction);
    if (entry->offset < 0) {
        entry->offset = (int32_t)pool->contents.data.size;
        append_send(instruction, &pool->contents.data, &pool->contents);
    }
    return entry->offset;
}

static size_t piece_start(const struct instruction *send, size_t index)
{
    return index > 0 ? send->holes[index - 1].offset + send->holes[index - 1].size : 0;
}

struct bytes send_piece(const struct instruction *send, size_t index)
{
    const size_t start = piece_start(send, index);
    const size_t end = index < send->operand_count ? send->holes[index].offset : send->bytes.size;
    return bytes_slice(send->bytes, start, end - start);
}

int32_t pool_find_piece(struct data_pool *pool, const struct instruction *send, size_t index)
{
    enum { REFERENCE_SIZE = 3 }; /* of the instructions that send from the pool */

    /* The linker has to find its command in one piece. */
    if (send->relocation)
        return pool_add(pool, send) + (int32_t)piece_start(send, index);
    const struct instruction piece = {DO_SEND, .bytes = send_piece(send, index)};
    const size_t uses = entry_of(pool, &piece)->uses;
    const size_t size = piece.bytes.size;
    return size + uses * REFERENCE_SIZE < uses * size ? pool_add(pool, &piece) : -1;
}

static void count_piece(struct data_pool *pool, const struct instruction *send, size_t index)
{
    if (!send->relocation)
        entry_of(pool, &(struct instruction){DO_SEND, .bytes = send_piece(send, index)})->uses++;
}

static void place_piece(struct data_pool *pool, const struct instruction *send, size_t index)
{
    pool_find_piece(pool, send, index);
}

static void visit_pieces(struct data_pool *pool, const struct ir *ir,
                         void (*visit)(struct data_pool *, const struct instruction *send,
                                       size_t index))
{
    FOR_EACH (struct function *const, function, &ir->functions) {
        FOR_EACH (const struct instruction, each, &(*function)->instructions) {
            for (size_t i = 0; each->action == DO_SEND && i <= each->operand_count; i++)
                visit(pool, each, i);
        }
    }
}

/* Sends come before tables, since they have more uses and a small offset is shorter. */
struct data_pool pool_for(const struct ir *ir)
{
    struct data_pool pool = {0};
    visit_pieces(&pool, ir, count_piece);
    visit_pieces(&pool, ir, place_piece);
    return pool;
}

void free_pool(struct data_pool *pool)
{
    contents_free(&pool->contents);
    map_free(&pool->entries);
    arena_free(&pool->arena);
}

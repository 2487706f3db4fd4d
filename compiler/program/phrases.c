/* Dictionary compression of stack code. A run of ops that comes up often is stored once, as a
 * phrase, and one PHRASE op stands for it. Sorting the runs brings equal ones together; the phrases
 * are then picked greedily, by the bytes that each saves. */
#include "compiler/program/stack_code.h"

#include <stdlib.h>
#include <string.h>

enum {
    OP_LIMIT = 12,          /* in one phrase */
    CANDIDATE_LIMIT = 2048, /* which bounds the time that picking takes */
    PHRASE_LIMIT = 256,
    CALL_GROWTH = 3, /* the bytes that a far call takes beyond its op_size */
};

/* The ops from `first` on that one phrase could hold. */
struct run {
    const struct stack_code *code;
    const struct op *first;
    size_t length;
};

/* The first `length` ops, which `count` neighbours among the sorted runs have in common. */
struct candidate {
    const struct run *runs;
    size_t count, length;
    int64_t size;   /* of those ops, in bytes */
    int64_t saving; /* at most; it falls as other phrases take ops away */
};

struct compressor {
    struct stack_code *code;
    ARRAY(struct run) runs;
    ARRAY(struct candidate) candidates;
    size_t *claims; /* for each op: TAKEN, or the latest trial that wanted it */
    size_t trial;
    size_t *phrase_at; /* for each op: 1 + the phrase that starts there, or 0 */
};

#define TAKEN SIZE_MAX

/* An op that can be blamed for a fault ends a run, since a phrase has only one place in the source
 * wherever it is used. That covers calls and returns too. */
static size_t run_length(const struct stack_code *code, size_t first)
{
    size_t length = 0;
    size_t size = 0;
    while (length < OP_LIMIT && first + length < code->ops.count) {
        const struct op *op = &code->ops.items[first + length];
        size += op_size(op);
        if (op->opcode == OP_LABEL || operand_of_op(op) == VFD_OPERAND_JUMP ||
            size + CALL_GROWTH > VFD_PHRASE_SIZE_LIMIT)
            break;
        length++;
        if (op->origin)
            break;
    }
    return length;
}

static int compare_ops(const struct stack_code *code, const struct op *a, const struct op *b)
{
    if (a->opcode != b->opcode)
        return a->opcode < b->opcode ? -1 : 1;
    if (a->k != b->k)
        return a->k < b->k ? -1 : 1;
    const struct bytes data = data_of_op(code, a);
    return data.size > 0 ? memcmp(data.data, data_of_op(code, b).data, data.size) : 0;
}

static size_t common_length(const struct run *a, const struct run *b)
{
    size_t length = 0;
    while (length < MIN(a->length, b->length) &&
           compare_ops(a->code, a->first + length, b->first + length) == 0)
        length++;
    return length;
}

static int compare_runs(const void *left, const void *right)
{
    const struct run *a = left;
    const struct run *b = right;
    const size_t length = common_length(a, b);
    if (length < MIN(a->length, b->length))
        return compare_ops(a->code, a->first + length, b->first + length);
    if (a->length != b->length)
        return a->length < b->length ? -1 : 1;
    return a->first < b->first ? -1 : 1;
}

static int compare_candidates(const void *left, const void *right)
{
    const struct candidate *a = left;
    const struct candidate *b = right;
    if (a->saving != b->saving)
        return a->saving > b->saving ? -1 : 1;
    if (a->runs != b->runs)
        return a->runs < b->runs ? -1 : 1;
    return a->length < b->length ? -1 : 1;
}

/* Returns what the next phrase would save, if it had this size and this many uses. */
static int64_t saving_of(const struct stack_code *code, int64_t size, size_t uses)
{
    const int64_t use = (int64_t)op_size(&(struct op){VFD_OP_PHRASE, (int32_t)code->phrases.count});
    return (int64_t)uses * (size - use) - size - VFD_PHRASE_ENTRY_SIZE;
}

static void add_candidate(struct compressor *compressor, struct candidate candidate)
{
    for (size_t i = 0; i < candidate.length; i++)
        candidate.size += (int64_t)op_size(candidate.runs->first + i);
    candidate.saving = saving_of(compressor->code, candidate.size, candidate.count);
    if (candidate.saving > 0)
        APPEND(&compressor->candidates, candidate);
}

static void find_candidates(struct compressor *compressor)
{
    const struct run *runs = compressor->runs.items;
    size_t group_starts[OP_LIMIT + 1] = {0}; /* of the runs that agree up to each length */
    for (size_t i = 1; i <= compressor->runs.count; i++) {
        const size_t common =
            i < compressor->runs.count ? common_length(&runs[i - 1], &runs[i]) : 0;
        for (size_t length = common + 1; length <= OP_LIMIT; length++) {
            const size_t start = group_starts[length];
            if (i - start > 1)
                add_candidate(compressor, (struct candidate){runs + start, i - start, length});
            group_starts[length] = i;
        }
    }
    if (compressor->candidates.count > 1)
        qsort(compressor->candidates.items, compressor->candidates.count, sizeof(struct candidate),
              compare_candidates);
    compressor->candidates.count = MIN(compressor->candidates.count, CANDIDATE_LIMIT);
}

/* Marks the ops of each use that overlaps neither a phrase nor an earlier use. Returns how many
 * uses those are. With the mark TAKEN they become uses of the newest phrase. */
static size_t claim(struct compressor *compressor, const struct candidate *candidate, size_t mark)
{
    size_t uses = 0;
    for (size_t i = 0; i < candidate->count; i++) {
        const size_t first = (size_t)(candidate->runs[i].first - compressor->code->ops.items);
        size_t *claims = compressor->claims + first;
        bool is_free = true;
        for (size_t j = 0; j < candidate->length; j++)
            is_free &= claims[j] < mark;
        for (size_t j = 0; is_free && j < candidate->length; j++)
            claims[j] = mark;
        if (is_free && mark == TAKEN)
            compressor->phrase_at[first] = compressor->code->phrases.count;
        uses += is_free;
    }
    return uses;
}

/* Returns the candidate that saves the most, or NULL if none saves anything. */
static struct candidate *best_candidate(struct compressor *compressor)
{
    for (;;) {
        struct candidate *best = NULL;
        FOR_EACH (struct candidate, each, &compressor->candidates)
            best = each->saving > (best ? best->saving : 0) ? each : best;
        if (!best)
            return NULL;
        const int64_t hoped = best->saving;
        const size_t uses = claim(compressor, best, ++compressor->trial);
        best->saving = saving_of(compressor->code, best->size, uses);
        if (best->saving >= hoped)
            return best;
    }
}

/* Puts a PHRASE op in the place of each use. */
static void replace_uses(struct compressor *compressor)
{
    struct stack_code *code = compressor->code;
    size_t kept = 0;
    for (size_t i = 0; i < code->ops.count; i++) {
        struct op op = code->ops.items[i];
        if (compressor->phrase_at[i] > 0) {
            const size_t phrase = compressor->phrase_at[i] - 1;
            i += code->phrases.items[phrase].count - 1;
            op = (struct op){VFD_OP_PHRASE, (int32_t)phrase, .origin = code->ops.items[i].origin};
        }
        code->ops.items[kept++] = op;
    }
    code->ops.count = kept;
}

void find_phrases(struct stack_code *code)
{
    struct compressor compressor = {code};
    compressor.claims = allocate(code->ops.count, sizeof *compressor.claims);
    compressor.phrase_at = allocate(code->ops.count, sizeof *compressor.phrase_at);
    for (size_t i = 0; i < code->ops.count; i++)
        APPEND(&compressor.runs, (struct run){code, &code->ops.items[i], run_length(code, i)});
    if (compressor.runs.count > 1)
        qsort(compressor.runs.items, compressor.runs.count, sizeof(struct run), compare_runs);
    find_candidates(&compressor);

    for (struct candidate *best;
         code->phrases.count < PHRASE_LIMIT && (best = best_candidate(&compressor));) {
        APPEND(&code->phrases, (struct ops){0});
        for (size_t i = 0; i < best->length; i++)
            APPEND(LAST(&code->phrases), best->runs->first[i]);
        claim(&compressor, best, TAKEN);
    }
    replace_uses(&compressor);
    free(compressor.runs.items);
    free(compressor.candidates.items);
    free(compressor.claims);
    free(compressor.phrase_at);
}

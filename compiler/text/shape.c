/* A line is cut into runs of one face, one script and one direction, which are then put in the
 * order in which they are seen. HarfBuzz shapes a run only if it needs that. Any other is set
 * letter by letter with kerning, just as a program sets text at run time. */
#include "compiler/text/shape.h"

#include "compiler/text/bidi.h"
#include "compiler/text/cluster.h"
#include "compiler/text/face_state.h"
#include "compiler/text/opentype.h"
#include "compiler/text/properties.h"
#include "lib/support/unicode.h"

#include <ctype.h>
#include <stdlib.h>

enum { SOFT_HYPHEN = 0xAD, AS_EMOJI = 0xFE0F };
/* No script needs a longer cluster, and shaping one takes time by the square of its length. */
enum { CLUSTER_LIMIT = 32 };

struct run {
    size_t start, end;
    int face;
    uint32_t script; /* 0 while it has only what scripts share, such as spaces and digits */
    int8_t level;
    bool is_complex;
};

struct shaper {
    const struct shaping *shaping;
    struct shaped_line *line;
    int32_t width_limit;
    struct error *error;

    ARRAY(uint32_t) text;
    int8_t *levels;
    bool is_complex; /* some character needs shaping, so `hb` is loaded */
    struct harfbuzz hb;
    ARRAY(struct run) runs;
};

static void note_missing(struct shaper *shaper, uint32_t character)
{
    shaper->line->is_incomplete = true;
    shaper->line->missing = character;
}

/* Returns how many characters could be of use, were they even an eighth of an em wide. */
static size_t character_limit(const struct shaper *shaper)
{
    enum { SPARE = 256 };
    return SPARE + (size_t)shaper->width_limit / (size_t)MAX(shaper->shaping->size / 8, 1);
}

/* A soft hyphen shows only at the end of a line. A bitmap font may have any symbol at its code. */
static void decode(struct shaper *shaper, struct bytes text)
{
    const size_t limit = character_limit(shaper);
    for (uint32_t character; shaper->text.count < limit && utf8_next(&text, &character);) {
        if (character == SOFT_HYPHEN && text.size > 0 &&
            face_is_scalable(shaper->shaping->faces[0]))
            continue;
        APPEND(&shaper->text, character);
        if (is_control(character) && !shaper->line->is_incomplete)
            note_missing(shaper, character);
        shaper->is_complex |= needs_shaping(character);
    }
}

static const struct letter *letter_from(const struct shaper *shaper, int face, uint32_t character)
{
    const struct shaping *shaping = shaper->shaping;
    return face_letter(shaping->faces[face], character, shaping->size, shaping->is_smooth);
}

/* This draws nothing, for most of a long text may never be reached. */
static bool has_letter(const struct shaper *shaper, int index, uint32_t character)
{
    struct face *face = shaper->shaping->faces[index];
    return glyph_of(face, character) != 0 && set_size(face, shaper->shaping->size);
}

/* Returns the first face that has every character of the cluster, or else its first character. One
 * that asks to be an emoji prefers a face with colours. Returns 0 if none has any. */
static int face_for(const struct shaper *shaper, size_t start, size_t end)
{
    enum { HAS_BASE = 1, HAS_ALL, HAS_ALL_AS_ASKED };
    const uint32_t *text = shaper->text.items;
    int best = 0;
    int best_rank = 0;
    for (int face = 0; face < (int)shaper->shaping->face_count && best_rank < HAS_ALL_AS_ASKED;
         face++) {
        int rank = has_letter(shaper, face, text[start]) ? HAS_ALL_AS_ASKED : 0;
        for (size_t i = start + 1; i < end && rank > HAS_BASE; i++) {
            if (text[i] == AS_EMOJI && !face_has_color(shaper->shaping->faces[face]))
                rank = HAS_ALL;
            else if (!is_invisible(text[i]) && !has_letter(shaper, face, text[i]))
                rank = HAS_BASE;
        }
        best = rank > best_rank ? face : best;
        best_rank = MAX(rank, best_rank);
    }
    return best;
}

static bool has_own_letter(const struct shaper *shaper, uint32_t character)
{
    struct letter letter;
    return shaper->shaping->own_letter(shaper->shaping->context, character, &letter);
}

/* Returns the cluster at `start`, as a run. */
static struct run cluster_at(const struct shaper *shaper, size_t start)
{
    const uint32_t *text = shaper->text.items;
    struct run run = {start, start + 1, OWN_LETTER, .level = shaper->levels[start]};
    if (has_own_letter(shaper, text[start]))
        return run;
    while (shaper->is_complex && run.end < MIN(shaper->text.count, start + CLUSTER_LIMIT) &&
           continues_cluster(&shaper->hb, text[run.end - 1], text[run.end]) &&
           !has_own_letter(shaper, text[run.end]))
        run.end++;
    const int last_face = shaper->runs.count > 0 ? MAX(LAST(&shaper->runs)->face, 0) : 0;
    run.face = is_invisible(text[start]) ? last_face : face_for(shaper, start, run.end);
    run.script = shaper->is_complex ? properties_of(&shaper->hb, text[start]).script : 0;
    run.is_complex = run.end - start > 1 || needs_shaping(text[start]) || run.level % 2;
    return run;
}

static void find_runs(struct shaper *shaper)
{
    for (size_t start = 0; start < shaper->text.count; start = LAST(&shaper->runs)->end) {
        const struct run next = cluster_at(shaper, start);
        struct run *last = shaper->runs.count > 0 ? LAST(&shaper->runs) : NULL;
        if (!last || next.face == OWN_LETTER || next.end - start == CLUSTER_LIMIT ||
            last->face != next.face || last->level != next.level ||
            (last->script && next.script && last->script != next.script)) {
            APPEND(&shaper->runs, next);
            continue;
        }
        last->end = next.end;
        last->script = next.script ? next.script : last->script;
        last->is_complex |= next.is_complex;
    }
}

static void reverse_runs(struct run *runs, size_t count)
{
    for (size_t i = 0; i < count / 2; i++) {
        const struct run kept = runs[i];
        runs[i] = runs[count - 1 - i];
        runs[count - 1 - i] = kept;
    }
}

/* From the highest level down, reverses each stretch of runs at that level or above (UAX #9, L2).
 */
static void order_runs(struct run *runs, size_t count)
{
    int highest = 0;
    for (size_t i = 0; i < count; i++)
        highest = MAX(highest, runs[i].level);
    for (int level = highest; level > 0; level--) {
        for (size_t start = 0, end = 0; end <= count; end++) {
            if (end < count && runs[end].level >= level)
                continue;
            reverse_runs(runs + start, end - start);
            start = end + 1;
        }
    }
}

static bool has_room(const struct shaper *shaper)
{
    return !shaper->line->is_incomplete && shaper->line->advance < shaper->width_limit;
}

/* Puts a letter at the pen, or further on if its ink would start before the line does. */
static void place(struct shaper *shaper, const struct run *run, struct opentype_glyph glyph)
{
    struct shaped_line *line = shaper->line;
    const int32_t shortfall = MAX(-(line->advance + glyph.right + glyph.letter->left), 0);
    if (shortfall > 0 && run->is_complex) {
        FOR_EACH (struct placed_letter, earlier, &line->letters)
            earlier->x += shortfall;
    }
    line->advance = MAX(line->advance + shortfall, 0);
    APPEND(&line->letters,
           (struct placed_letter){*glyph.letter, line->advance + glyph.right, glyph.up,
                                  shaper->text.items[glyph.index], run->face});
    line->advance += glyph.advance;
}

static void set_letter_by_letter(struct shaper *shaper, const struct run *run)
{
    const struct shaping *shaping = shaper->shaping;
    const uint32_t *text = shaper->text.items;
    for (size_t i = run->start; i < run->end && has_room(shaper); i++) {
        struct letter own;
        const struct letter *letter = &own;
        if (run->face == OWN_LETTER)
            shaping->own_letter(shaping->context, text[i], &own);
        else
            letter = letter_from(shaper, run->face, text[i]);
        if (!letter) {
            note_missing(shaper, text[i]);
            return;
        }
        if (i > 0 && shaper->levels[i - 1] == run->level && run->level % 2 == 0)
            shaper->line->advance +=
                face_kerning(shaping->faces[0], text[i - 1], text[i], shaping->size);
        place(shaper, run, (struct opentype_glyph){letter, i, letter->advance});
    }
}

/* Returns the character of the cluster at `index` that the run's face lacks. */
static uint32_t missing_at(const struct shaper *shaper, const struct run *run, size_t index)
{
    const uint32_t *text = shaper->text.items;
    for (size_t i = index; i < run->end; i++) {
        if (!is_invisible(text[i]) && !has_letter(shaper, run->face, text[i]))
            return text[i];
    }
    return text[index];
}

/* In the alphabets that need no shaping, a ligature is a matter of taste. */
static bool needs_ligatures(const struct shaper *shaper, const struct run *run)
{
    return (run->script && run->script != SCRIPT('L', 'a', 't', 'n') &&
            run->script != SCRIPT('G', 'r', 'e', 'k') &&
            run->script != SCRIPT('C', 'y', 'r', 'l')) ||
           (run->is_complex && face_has_color(shaper->shaping->faces[run->face]));
}

static bool is_alphanumeric(uint32_t character)
{
    return character <= '~' && isalnum((int)character);
}

/* Some icon fonts have letters with no dots, which are there only to spell the icons' names. */
static bool has_blank_letter(const struct shaper *shaper, const struct run *run)
{
    for (size_t i = run->start; i < run->end; i++) {
        const uint32_t character = shaper->text.items[i];
        const struct letter *letter =
            is_alphanumeric(character) ? letter_from(shaper, run->face, character) : NULL;
        if (letter && is_blank(letter))
            return true;
    }
    return false;
}

/* Others have letters to read, and so only a run that is one whole name is taken for an icon. */
static bool may_name_icon(const struct shaper *shaper, const struct run *run)
{
    enum { SHORTEST_NAME = 2 };
    for (size_t i = run->start; i < run->end; i++) {
        const uint32_t character = shaper->text.items[i];
        if (!is_alphanumeric(character) &&
            (i == run->start || (character != '_' && character != '-')))
            return false;
    }
    return run->end - run->start >= SHORTEST_NAME &&
           is_icon_font(shaper->shaping->faces[run->face]);
}

static bool set_run(struct shaper *shaper, const struct run *run)
{
    const struct shaping *shaping = shaper->shaping;
    struct face *face = run->face != OWN_LETTER ? shaping->faces[run->face] : NULL;
    const bool seeks_icons =
        face && shaping->ligatures == LIGATURES_FOR_ICONS && has_table(face, "GSUB");
    const bool has_ligatures = face && (shaping->ligatures == LIGATURES_ON ||
                                        (seeks_icons && has_blank_letter(shaper, run)));
    const bool is_shaped = face && (run->is_complex || has_ligatures || shaping->language);
    const bool may_be_icon = !is_shaped && seeks_icons && may_name_icon(shaper, run);

    struct opentype_glyphs glyphs = {0};
    if ((is_shaped || may_be_icon) && !opentype_open(face, shaper->error))
        return false;
    if (is_shaped || may_be_icon)
        opentype_shape(
            face,
            &(struct opentype_run){shaper->text.items, shaper->text.count, run->start, run->end,
                                   run->script, run->level % 2,
                                   has_ligatures || may_be_icon || needs_ligatures(shaper, run),
                                   shaping->language, shaping->size, shaping->is_smooth},
            &glyphs);
    if (!is_shaped && glyphs.count != 1) {
        glyphs.count = 0;
        set_letter_by_letter(shaper, run);
    }
    for (size_t i = 0; i < glyphs.count && has_room(shaper); i++) {
        if (glyphs.items[i].letter)
            place(shaper, run, glyphs.items[i]);
        else
            note_missing(shaper, missing_at(shaper, run, glyphs.items[i].index));
    }
    free(glyphs.items);
    return true;
}

bool shape_line(const struct shaping *shaping, struct bytes text, int32_t width_limit,
                struct shaped_line *line, struct error *error)
{
    struct shaper shaper = {shaping, line, width_limit, error};
    *line = (struct shaped_line){0};
    decode(&shaper, text);
    line->is_complex = shaper.is_complex;
    line->character_count = shaper.text.count;
    shaper.levels = allocate(shaper.text.count + 1, sizeof *shaper.levels);
    bool ok = find_levels(shaper.text.items, shaper.text.count, shaper.levels, error) &&
              (!shaper.is_complex || harfbuzz_load(&shaper.hb, error));
    if (ok)
        find_runs(&shaper);
    order_runs(shaper.runs.items, shaper.runs.count);
    for (size_t i = 0; ok && i < shaper.runs.count && has_room(&shaper); i++)
        ok = set_run(&shaper, &shaper.runs.items[i]);
    free(shaper.text.items);
    free(shaper.levels);
    free(shaper.runs.items);
    return ok;
}

/* What is known of a module at one point of finished code, over every path that leads there. */
#pragma once

#include "compiler/lower/lowering.h"

/* The screen's right and bottom edges divide the display memory into the screen and up to three
 * hidden areas. Each has a bit. */
enum { ON_SCREEN = 1 << 0, ANY_AREA = 0xF };
enum { IN_BASE_WINDOW = 1 << 0, ANY_WINDOW = (1 << (USER_WINDOW_COUNT + 1)) - 1 };

/* How the cursor came to be where it is, on a GU-7000. */
enum {
    LINE_BEGUN = 1 << 0, /* by a character of fixed width, with room for another */
    LINE_FULL = 1 << 1,  /* by one with no room for another */
    LINE_OTHER = 1 << 2,
};

enum fact {
    /* Sets, with a bit for each value that is possible. */
    FACT_WINDOWS,      /* the current window */
    FACT_AREAS,        /* that holds the base window's cursor */
    FACT_SCREEN_MODES, /* enum screen_mode */
    FACT_REVERSE,
    FACT_LINE,
    FACT_SCROLLING,    /* the user windows that have been given a scroll mode */
    FACT_REDEFINED,    /* those of them that have been defined again since */
    FACT_HIDDEN_DRAWN, /* 1 if the hidden area has been drawn in */
    FACT_HIDDEN_STALE, /* 1 if nothing but `initialize` has cleared that */
    FACT_RAM_STALE,    /* 1 if a program's `initialize` may have emptied the RAM */
    FACT_IS_GUESS,     /* 1 if bytes that we cannot see may have changed the size of characters */

    /* Numbers, or FACT_UNKNOWN. */
    FACT_FIRST_NUMBER,
    FACT_X = FACT_FIRST_NUMBER, /* of the current window's cursor */
    FACT_Y,
    FACT_COLUMN,     /* its x, which is followed through text too, but is only a guess at first */
    FACT_FONT_WIDTH, /* enum font_width */
    FACT_FONT_SIZE,
    FACT_MAGNIFY, /* across */
    FACT_MAGNIFY_DOWN,
    FACT_MIX,
    FACT_VIEW_X, /* how far the scrolls have gone: in dots, or on a monochrome model in bytes */
    FACT_VIEW_Y,
    FACT_FRAMES, /* x, y, width and height of each user window; FACT_UNSET until it is defined */
    FACT_COUNT = FACT_FRAMES + 4 * USER_WINDOW_COUNT,
};

enum { FACT_UNKNOWN = -1, FACT_UNSET = -2 };

static inline uint64_t fact_bit(enum fact fact)
{
    return UINT64_C(1) << fact;
}

/* Zeroed, it stands for a point that no path reaches. */
struct facts {
    bool is_reached;
    int32_t of[FACT_COUNT];
    uint64_t changed;                 /* a bit for each fact that the function may have set */
    const struct instruction *scroll; /* the last one, for messages */
};

/* Returns what code may assume of a module that it knows nothing about. */
struct facts facts_at_start(const struct lowering *lowering);
/* Returns what holds in a module that has just been reset. */
struct facts facts_at_power_on(const struct lowering *lowering);
/* Notes what a send does. */
void facts_apply(struct facts *facts, const struct lowering *lowering,
                 const struct instruction *send);
/* Notes a call of a function that returns with `exit`. */
void facts_return(struct facts *facts, const struct facts *exit);
/* Keeps in `into` what also holds in `other`, and returns true if that changes it. The second
 * does so for one fact. */
bool facts_merge(struct facts *into, const struct facts *other);
bool fact_merge(struct facts *into, enum fact fact, int32_t other);

/* True if a set has exactly one member. */
bool is_single(int32_t set);
/* True if drawing may be confined to one area: in the base window, in display screen mode. */
bool may_be_confined(const struct facts *facts);
bool is_cursor_known(const struct facts *facts);
bool is_scrolled(const struct facts *facts);
/* Returns the current user window as define_window takes it; its width is 0 if that is not known.
 */
struct arguments current_frame(const struct facts *facts);

int32_t area_at(const struct model *model, struct position position);
/* Returns the top left of the first area in a set. */
struct position area_origin(const struct model *model, int32_t areas);
/* True if the instruction may change the display memory. */
bool may_draw(const struct instruction *instruction);
/* True if the instruction may bring a part of the hidden area to the screen. */
bool may_reveal(const struct model *model, const struct instruction *instruction);
/* Returns the FACT_REVERSE that the codes 10h and 11h in a `characters_at` may leave, or 0. */
int32_t reverse_by_codes(const struct model *model, const struct instruction *send);

/* What the optimiser may rely on about a command. */
#pragma once

#include "compiler/lower/code.h"

enum role {
    ROLE_UNKNOWN,
    ROLE_SETS,      /* a mode, and nothing else */
    ROLE_SETS_FONT, /* a mode that pictures and shapes do not use */
    ROLE_PAINTS,    /* leaves the cursor alone, and may use any mode */
    ROLE_AT_DOT,    /* a picture or a shape at a place of its own */
    ROLE_AT_CURSOR, /* a picture, which leaves the cursor where it is */
    ROLE_MOVES,     /* uses the cursor and moves it */
    ROLE_WINDOW,    /* may change the window, and so the cursor; the modes belong to no window */
    ROLE_WAITS,     /* shows everything, and changes none of it */
    ROLE_SCROLLS,   /* the same, but for which part of the memory is on the screen */
};

enum role role_of(enum operation operation);
struct arguments arguments_of(const struct model *model, struct bytes command);
/* True if it lets time pass and does nothing else. Some models do that by a scroll of no dots. */
bool only_waits(const struct model *model, const struct instruction *instruction);
/* True for bytes that are neither a command of ours nor plain characters. */
bool is_raw(const struct instruction *instruction);
/* True for characters at a dot, if they may hold a code that switches reverse writing. */
bool may_switch_reverse(const struct instruction *instruction, const struct arguments *arguments);

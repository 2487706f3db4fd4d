/* The part numbers of Noritake's graphic modules, read by their pattern. GU140X32F-7003B is a
 * screen of 140×32 dots with dot pitch F, of series 70, with interface 03, in generation B. */
#pragma once

#include "lib/target/model.h"

struct part_number {
    int width, height;
    char pitch;      /* a letter, or 0 */
    char series[3];  /* "70", "79", "39" or "D9" */
    char variant[3]; /* the rest of the number: the supply and the interface */
    char suffix[3];  /* the letters after it */
};

/* `name` is in capitals. Returns false if it does not follow the pattern. */
bool part_number_read(const char *name, struct part_number *part);

/* Fills in the model that has this name, in any letter case, with no options set. */
bool model_find(const char *typed, struct model *model, struct error *error);

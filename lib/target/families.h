/* The models of each family. Every list ends with an empty row. */
#pragma once

#include "lib/target/model.h"

extern const struct model gu_d_models[];

/* Random commands that a module accepts, made from nothing but their rows. */
#pragma once

#include "lib/target/command.h"
#include "tests/support/random.h"

/* Returns valid arguments for the command, often at the ends of their ranges. Their data is in
 * `payload`, whose contents are replaced. Fails the test if it finds none. */
struct arguments random_arguments(struct random *random, const struct context *context,
                                  const struct command *command, struct buffer *payload);

/* Returns one of the model's commands that has a statement and is legal in `place`. */
const struct command *random_command(struct random *random, const struct model *model,
                                     enum place place);

/* Appends the command with random arguments. */
void random_command_append(struct random *random, const struct model *model,
                           const struct command *command, struct buffer *out);

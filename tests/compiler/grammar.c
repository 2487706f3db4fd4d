#include "tests/compiler/grammar.h"

#include "tests/support/test.h"

#include <stdlib.h>

static const struct rule *pick_rule(struct random *random, const struct rule *rules, char symbol,
                                    unsigned flags)
{
    const struct rule *picked = NULL;
    for (int32_t seen = 0; rules->symbol; rules++) {
        if (rules->symbol == symbol && (rules->needs & ~flags) == 0 &&
            random_between(random, 0, seen++) == 0)
            picked = rules;
    }
    if (!picked)
        fail_test("the grammar has no rule for $%c here", symbol);
    return picked;
}

void grammar_expand(struct random *random, const struct rule *rules, const char *text,
                    unsigned flags, int depth, struct buffer *out)
{
    for (; *text; text++) {
        if (*text != '$') {
            buffer_put(out, (uint8_t)*text);
        } else if (*++text == '{') {
            char *end;
            const int32_t min = (int32_t)strtol(text + 1, &end, 10);
            const int32_t max = (int32_t)strtol(end + 1, &end, 10);
            buffer_printf(out, "%d", random_between(random, min, max));
            text = end;
        } else {
            const struct rule *rule =
                pick_rule(random, rules, *text, depth > 0 ? flags | DEEP : flags);
            grammar_expand(random, rules, rule->text, flags | rule->gives,
                           rule->needs & DEEP ? depth - 1 : depth, out);
        }
    }
}

/* Random code sends the same bytes whether the compiler works it out or the runtime does. */
#include "tests/compiler/grammar.h"
#include "tests/compiler/trial.h"
#include "tests/support/scratch.h"
#include "tests/support/test.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    IN_LOOP = 1 << 1,
    IN_SWITCH = 1 << 2,
    IN_DEF = 1 << 3,
    IN_WALK = 1 << 4, /* the def that calls itself */
    CALLS_LEAVES = 1 << 5,
    IN_PROGRAM = 1 << 6,
    CALLS_INNER = 1 << 7,
    RECURSES = 1 << 8,
};

/* A few names hide one another, so that any rule can stand anywhere. Nothing assigns to `i` or
 * `depth` but the loop or the call that they count for, and so everything ends. */
static const struct rule rules[] = {
    /* Numbers, variables, arrays and operators. */
    {'n', "${0,3}"},
    {'n', "${0,40}"},
    {'n', "(${-70000,70000})"},
    {'n', "$x"},
    {'x', "0x7FFFFFFF"},
    {'x', "(-0x7FFFFFFF - 1)"},
    {'x', "(-1)"},
    {'x', "(0x800000 - ${0,1})"},
    {'x', "(-0x800000 - ${0,1})"},
    {'v', "v${0,3}"},
    {'v', "v${0,3}"},
    {'v', "$a[${0,3}]"},
    {'v', "$a[$e & 3]", DEEP},
    {'v', "v4", IN_PROGRAM},
    {'a', "a${0,1}"},
    {'a', "a2", IN_PROGRAM},
    {'A', "$a"},
    {'A', "[$n, $e, 0, $n]", DEEP},
    {'A', "($b ? $a : $a)", DEEP},
    {'o', "+"},
    {'o', "-"},
    {'o', "*"},
    {'o', "<<"},
    {'o', ">>"},
    {'o', "&"},
    {'o', "|"},
    {'o', "^"},
    {'c', "<"},
    {'c', "<="},
    {'c', ">"},
    {'c', ">="},
    {'c', "=="},
    {'c', "!="},
    {'d', "/"},
    {'d', "%"},
    {'u', "-"},
    {'u', "~"},
    {'u', "!"},

    /* Expressions. */
    {'e', "$n"},
    {'e', "$v"},
    {'e', "$v"},
    {'e', "i"},
    {'e', "($u$e)", DEEP},
    {'e', "($e $o $e)", DEEP},
    {'e', "($e $o $e)", DEEP},
    {'e', "($e $c $e)", DEEP},
    {'e', "($e $d ($e | 1))", DEEP},
    {'e', "($e $d $x)", DEEP},
    {'e', "($b && $b)", DEEP},
    {'e', "($b || $b)", DEEP},
    {'e', "($b ? $e : $e)", DEEP},
    {'e', "min($e, max($e, abs($e)))", DEEP},
    {'e', "[$e, $n, $n, $e][$e & 3]", DEEP},
    {'e', "[$n, $n][$e & 1]", DEEP},
    {'e', "[[$n, $e], [$n, $n]][$e & 1][$e & 1]", DEEP},
    {'e', "($b ? a0 : a1)[$e & 3]", DEEP},
    {'e', "length($w)", DEEP},
    {'e', "($w == $w)", DEEP},
    {'e', "(($e & 63) * 10ms / 4ms)", DEEP},
    {'e', "$f", DEEP | CALLS_LEAVES},
    {'e', "$f", DEEP | CALLS_LEAVES},
    {'b', "$e"},
    {'b', "($e & 1)"},
    {'b', "($e $c $e)"},
    {'f', "pure($e, $e)"},
    {'f', "pure($n)"},
    {'f', "leaf($e, $e, $a)"},
    {'f', "leaf($n, $n, $a)"},
    {'f', "inner($e)", CALLS_INNER},
    {'f', "walk($e, $a, ${0,2})", RECURSES},
    {'f', "(depth > 0 ? walk($e, $a, depth - 1) : $e)", IN_WALK},

    /* Words, and other text. */
    {'w', "\"ab\""},
    {'w', "\"xyz\""},
    {'w', "($b ? $w : $w)", DEEP},
    {'w', "[$w, \"\", \"q\", $w][$e & 3]", DEEP},
    {'w', "name($e)", DEEP | CALLS_LEAVES},
    {'t', "$e"},
    {'t', "$w"},
    {'t', "format($e, $e & 15, zeros: $b, decimals: $e & 3)"},
    {'t', "format($e, ${0,12}, base: 2 << ${2,3})"},
    {'t', "join($t, $w) + $w", DEEP},
    {'t', "label($e)", CALLS_LEAVES},

    /* Statements. */
    {'S', "{\n$s\n$s\n}"},
    {'S', "{\nvar v${0,3} = $e;\n$s\n$s\n}"},
    {'S', "{\nvar a${0,1}[4] = [$e, $n];\n$s\n$s\n}"},
    {'S', "{\nvar a${0,1} = $A;\n$s\n$s\n}"},
    {'S', "{\nconst kept = $A;\n$s\ntext(kept[$e & 3]);\n}"},
    {'S', "{\nconst i = $e;\n$s\n$s\n}"},
    {'L', "$S", .gives = IN_LOOP},
    {'s', "text($t, \" \");"},
    {'s', "text($t, \" \", $t);"},
    {'s', "$v = $e;"},
    {'s', "$v $o= $e;"},
    {'s', "$v++;"},
    {'s', "a${0,1} = [$e, $v, $n, 0];"},
    {'s', "$a = $A;"},
    {'s', "leaf($e, $e, $A);", CALLS_LEAVES},
    {'s', "relay($a);", CALLS_LEAVES},
    {'s', "if ($b) break;", IN_LOOP},
    {'s', "if ($b) continue;", IN_LOOP},
    {'s', "break;", IN_SWITCH},
    {'s', "if ($b) return $e;", IN_DEF},
    {'s', "if ($b) $S", DEEP},
    {'s', "if ($b) $S else $S", DEEP},
    {'s', "for (var i = 0; i < ${0,3}; i++) $L", DEEP},
    {'s', "for i in ${0,1}..${0,3} $L", DEEP},
    {'s', "for i in ($e & 1)..($e & 3) $L", DEEP},
    {'s', "for i in $a $L", DEEP},
    {'s', "for i in [$e, $n] $L", DEEP},
    {'s', "{ var i = 0; while (i < 3 && $b) { i++; $L } }", DEEP},
    {'s', "{ var i = 0; loop { i++; if (i > 2) break; $L } }", DEEP},
    {'s', "switch ($e & 3) {\ncase 0: $s\ncase 2: $s break;\ndefault: $s\ncase 3: $s\n}", DEEP,
     IN_SWITCH},

    /* The bodies of defs. */
    {'D', "$s\n$s\nreturn $e;", .gives = IN_DEF},
    {'I', "$D", .gives = CALLS_LEAVES | IN_PROGRAM},
    {'W', "$D", .gives = CALLS_LEAVES | IN_WALK},
    {0},
};

/* What stands outside the program. */
static const char outside[] =
    "const i = 1; var v0 = $n; var v1; var v2 = $n; var v3 = $n;\n"
    "var a0[4] = [$n, $n]; var a1 = [$n, $n, $n, $n];\n"
    "def pure(x, y = 7) { for k in 0..(y & 3) { x = x $o y; } return x $o $n; }\n"
    "def name(x) { if (x & 1) return \"odd\"; return x & 2 ? \"two\" : \"\"; }\n"
    "def label(x) { if (x < 0) return \"minus\"; return join(\"n\", format(x, 3)); }\n"
    "def leaf(v0, v1, a0) {\n$D\n}\n"
    "def relay(list) { leaf(list[0], 1, list); }\n"
    "def walk(v1, a0, depth) {\n$W\n}\n";

static const char inside[] = "var v4 = $n; var a2[4] = [$n];\n"
                             "def inner(v0) {\n$I\n}\n";

/* At the top level only a loop opens a scope. */
static const char statements[] =
    "for once in 0..1 {\n$s\n$s\n$s\n$s\n}\n"
    "text(v0, \" \", v1, \" \", v2, \" \", v3, \" \", v4);\n"
    "for x in a0 { text(\" \", x); } for x in a1 { text(\" \", x); }\n";

static void assert_agreement(uint64_t seed, const char *shared, const char *body)
{
    char *early = format_string("%s%s", shared, body);
    char *late = format_string("%sprogram p (stack: 65536) {\n%s}\nrun(p);\n", shared, body);
    struct trial known = trial_run("GU256X64C-D903M", early);
    struct trial run = trial_run("GU256X64C-D903M", late);
    if (!known.is_built || !run.is_built || run.fault != VFD_FAULT_NONE ||
        !bytes_equal(buffer_bytes(&known.image.live), buffer_bytes(&run.sent))) {
        fputs(late, stderr);
        fail_test("seed %llu: %s%s%s\ncompiler: %s\nruntime:  %s", (unsigned long long)seed,
                  known.messages, run.messages, vfd_fault_text(run.fault),
                  buffer_string(&known.image.live), buffer_string(&run.sent));
    }
    assert_true(run.sent.size > 0);
    trial_free(&known);
    trial_free(&run);
    free(early);
    free(late);
}

static void compiler_and_runtime_agree(void **state)
{
    for (uint64_t seed = 0; seed < seed_count(400); seed++) {
        struct random random = {seed};
        struct buffer shared = {0};
        struct buffer body = {0};
        /* Without recursion the stack is just what the compiler takes for the worst case. */
        const unsigned flags = IN_PROGRAM | CALLS_LEAVES | CALLS_INNER | (seed % 2 ? RECURSES : 0);
        grammar_expand(&random, rules, outside, 0, 2, &shared);
        grammar_expand(&random, rules, inside, 0, 2, &body);
        grammar_expand(&random, rules, statements, flags, 1 + (int)(seed % 3), &body);
        assert_agreement(seed, buffer_string(&shared), buffer_string(&body));
        buffer_free(&shared);
        buffer_free(&body);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {SCRATCH_TEST(compiler_and_runtime_agree)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

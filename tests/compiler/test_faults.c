/* A program stops at a fault even where nothing uses the result, so the optimiser may drop only
 * what cannot fail. It stops after all the bytes before the fault, and before any that follow. */
#include "tests/compiler/trial.h"
#include "tests/support/scratch.h"
#include "tests/support/test.h"

#include <stdlib.h>

static const char declarations[] = "extern var zero = 0; extern var three = 3;\n"
                                   "var unread; var array[3];\n"
                                   "def ignore(x) { }\n"
                                   "def give(x) { return x; }\n"
                                   "def descend(n) { return descend(n + 1) + 1; }\n";

/* What goes before and after an expression, to make a statement that throws its value away. */
static const char *const discards[][2] = {
    {"const unused = ", ";"},
    {"var unused = ", ";"},
    {"unread = ", ";"},
    {"ignore(", ");"},
    {"give(", ");"},
    {"const unused = [1, ", "][0];"},
    {"if (three) { const unused = ", "; }"},
};

static void assert_ends_with(enum vfd_fault fault, const char *statement)
{
    char *source = format_string("%sprogram p { text(\"A\"); %s text(\"B\"); } run(p);\n",
                                 declarations, statement);
    for (int optimizes = false; optimizes <= true; optimizes++) {
        struct trial trial =
            trial_run_with("GU256X64D-3900", source, (struct trial_options){optimizes});
        if (!trial.is_built || trial.fault != fault)
            fail_test("%s\nexpected: %s\nfound: %s%s", statement, vfd_fault_text(fault),
                      trial.messages, vfd_fault_text(trial.fault));
        /* The one statement here that has a reply is read_port(0). */
        assert_hex(buffer_bytes(&trial.sent), fault == VFD_FAULT_NONE      ? "41 42"
                                              : fault == VFD_FAULT_TIMEOUT ? "41 1F 28 70 20 00"
                                                                           : "41");
        trial_free(&trial);
    }
    free(source);
}

static void assert_unused_ends_with(enum vfd_fault fault, const char *expression)
{
    for (size_t i = 0; i < COUNT_OF(discards); i++) {
        char *statement = format_string("%s%s%s", discards[i][0], expression, discards[i][1]);
        assert_ends_with(fault, statement);
        free(statement);
    }
}

static void only_division_and_remainder_fail_on_zero(void **state)
{
    static const char *const operators[] = {"/", "%",  "*", "+",  "-", "<<", ">>", "&",  "|",
                                            "^", "<=", "<", ">=", ">", "==", "!=", "&&", "||"};
    /* The compiler can work out the last divisor, and must still leave the fault to run time. */
    static const char *const operands[][2] = {
        {"7", "zero"}, {"three", "zero"}, {"0", "zero"}, {"zero", "zero"}, {"three", "(1 - 1)"}};
    for (size_t i = 0; i < COUNT_OF(operators); i++) {
        const bool divides = *operators[i] == '/' || *operators[i] == '%';
        for (size_t j = 0; j < (divides ? COUNT_OF(operands) : 1); j++) {
            char *expression =
                format_string("%s %s %s", operands[j][0], operators[i], operands[j][1]);
            assert_unused_ends_with(divides ? VFD_FAULT_DIVISION : VFD_FAULT_NONE, expression);
            free(expression);
        }
    }
    assert_unused_ends_with(VFD_FAULT_DIVISION, "1s / (zero * 1ms)");
    assert_unused_ends_with(VFD_FAULT_DIVISION, "0 * (7 % zero)");
    assert_unused_ends_with(VFD_FAULT_NONE, "7 / three + 7 % three");
    assert_ends_with(VFD_FAULT_DIVISION, "unread /= zero;");
    assert_ends_with(VFD_FAULT_DIVISION, "unread %= zero;");
    assert_ends_with(VFD_FAULT_DIVISION, "if (7 % zero) { }");
}

static void an_unused_index_is_checked(void **state)
{
    assert_unused_ends_with(VFD_FAULT_INDEX, "array[three]");
    assert_unused_ends_with(VFD_FAULT_INDEX, "array[zero - 1]");
    assert_unused_ends_with(VFD_FAULT_INDEX, "[4, 5, 6][three]");
    assert_unused_ends_with(VFD_FAULT_INDEX, "[zero, 5, 6][three]");
    assert_unused_ends_with(VFD_FAULT_INDEX, "length([\"a\", \"b\", \"c\"][three])");
    assert_unused_ends_with(VFD_FAULT_NONE, "array[three - 1] + [4, 5, 6][three - 1]");
    assert_ends_with(VFD_FAULT_INDEX, "const unused = [\"a\", \"b\", \"c\"][three];");
    assert_ends_with(VFD_FAULT_INDEX, "array[three] = 1;");
    assert_ends_with(VFD_FAULT_INDEX, "var own[3]; own[three] = 1;");
}

static void an_unused_call_is_made(void **state)
{
    assert_unused_ends_with(VFD_FAULT_STACK, "descend(zero)");
    assert_ends_with(VFD_FAULT_STACK, "descend(zero);");
}

static void an_unused_reply_is_awaited(void **state)
{
    assert_unused_ends_with(VFD_FAULT_TIMEOUT, "read_port(0)");
    assert_ends_with(VFD_FAULT_TIMEOUT, "read_port(0);");
}

static void checks_are_kept(void **state)
{
    assert_ends_with(VFD_FAULT_ASSERTION, "assert(zero, \"no\");");
    assert_ends_with(VFD_FAULT_NONE, "assert(three, \"no\");");
    assert_ends_with(VFD_FAULT_RANGE, "mix(three + 1);");
    /* The second command makes the first needless, but not its check. */
    assert_ends_with(VFD_FAULT_RANGE, "mix(three + 1); mix(normal);");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(only_division_and_remainder_fail_on_zero),
        SCRATCH_TEST(an_unused_index_is_checked),
        SCRATCH_TEST(an_unused_call_is_made),
        SCRATCH_TEST(an_unused_reply_is_awaited),
        SCRATCH_TEST(checks_are_kept),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

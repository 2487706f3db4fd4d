/* The program runtime, on a host that the tests control. */
#include "runtime/vm/vfd_runtime.h"
#include "tests/runtime/assembly.h"

#include <stdlib.h>
#include <string.h>

struct rig {
    struct vfd_runtime runtime;
    uint8_t *block; /* the program is at an odd address, and ends where this does */
    int32_t *memory;
    struct buffer sent;
    size_t room; /* for each write */
    const char *replies;
    uint32_t now;
    int32_t emitted[2];
};

static size_t rig_write(void *context, const uint8_t *bytes, size_t size)
{
    struct rig *rig = context;
    buffer_append(&rig->sent, (struct bytes){bytes, MIN(size, rig->room)});
    return MIN(size, rig->room);
}

static int rig_read(void *context)
{
    struct rig *rig = context;
    return *rig->replies ? (uint8_t)*rig->replies++ : -1;
}

static uint32_t rig_clock(void *context)
{
    return ((struct rig *)context)->now;
}

static void rig_emit(void *context, int32_t id, int32_t value)
{
    struct rig *rig = context;
    rig->emitted[0] = id;
    rig->emitted[1] = value;
}

/* The clock is about to wrap around. */
static enum vfd_fault load_bytes(struct rig *rig, struct bytes code)
{
    const struct vfd_host host = {rig_write, rig_read, rig_clock, rig_emit, rig};
    const size_t needed = vfd_memory_words(code.data, code.size);
    const size_t words = MIN(needed, 1000);
    *rig = (struct rig){.room = SIZE_MAX, .replies = "", .now = UINT32_MAX - 50};
    rig->block = allocate(code.size + 1, 1);
    rig->memory = allocate(words, sizeof *rig->memory);
    memcpy(rig->block + 1, code.data, code.size);
    memset(rig->memory, 0xA5, words * sizeof *rig->memory);
    return vfd_load(&rig->runtime, &host, rig->block + 1, code.size, rig->memory, words);
}

static enum vfd_fault load(struct rig *rig, const struct assembly *assembly)
{
    struct buffer code = assemble(assembly);
    const enum vfd_fault fault = load_bytes(rig, buffer_bytes(&code));
    buffer_free(&code);
    return fault;
}

static void unload(struct rig *rig)
{
    free(rig->block);
    free(rig->memory);
    buffer_free(&rig->sent);
}

static enum vfd_state step(struct rig *rig)
{
    return vfd_step(&rig->runtime, 1000);
}

/* Returns what a program leaves in its extern variable. */
static int32_t result_of(const struct assembly *assembly)
{
    struct rig rig;
    int32_t value;
    assert_int_equal(load(&rig, assembly), VFD_FAULT_NONE);
    assert_int_equal(step(&rig), VFD_FINISHED);
    assert_true(vfd_get_extern(&rig.runtime, 0, &value));
    unload(&rig);
    return value;
}

#define RESULT OP_K(STORE_GLOBAL, 0)

static void operators_are_those_of_c_but_wrap_around(void **state)
{
    static const struct {
        uint32_t opcode;
        int32_t a, b, result;
    } cases[] = {
        {OP(ADD), INT32_MAX, 1, INT32_MIN},
        {OP(SUBTRACT), INT32_MIN, 1, INT32_MAX},
        {OP(MULTIPLY), 0x10001, -0x10000, -0x10000},
        {OP(DIVIDE), -7, 2, -3},
        {OP(DIVIDE), INT32_MIN, -1, INT32_MIN},
        {OP(REMAINDER), INT32_MIN, -1, 0},
        {OP(REMAINDER), -7, 2, -1},
        {OP(REMAINDER), 7, -2, 1},
        {OP(SHIFT_LEFT), -1, 63, INT32_MIN},
        {OP(SHIFT_RIGHT), -7, 33, -4},
        {OP(SHIFT_RIGHT), 7, 1, 3},
        {OP(LESS), -1, 0, 1},
        {OP(LESS), 0, 0, 0},
        {OP(LESS_EQUAL), 0, 0, 1},
        {OP(LESS_EQUAL), 0, -1, 0},
        {OP(GREATER), 0, INT32_MIN, 1},
        {OP(GREATER), 0, 0, 0},
        {OP(GREATER_EQUAL), -1, 0, 0},
        {OP(GREATER_EQUAL), 0, 0, 1},
        {OP(EQUAL), 3, 3, 1},
        {OP(NOT_EQUAL), 3, 3, 0},
        {OP(AND), 6, 3, 2},
        {OP(XOR), 6, 3, 5},
        {OP(OR), 6, 3, 7},
        {OP(NEGATE), 0, INT32_MIN, INT32_MIN},
        {OP(NEGATE), 0, 2, -2},
        {OP(NOT), 0, 5, 0},
        {OP(COMPLEMENT), 0, 5, -6},
        {OP(DROP), 8, 9, 8},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const struct assembly program = {
            {PUSH_WIDE(cases[i].a), PUSH_WIDE(cases[i].b), cases[i].opcode, RESULT}, 2};
        assert_int_equal(result_of(&program), cases[i].result);
    }
    for (int a = -3; a <= 3; a++) {
        const struct assembly program = {{PUSH(a), PUSH(-2), PUSH(2), OP(WITHIN), RESULT}, 3};
        assert_int_equal(result_of(&program), abs(a) <= 2);
    }
}

/* The factorial of 5. Six calls have three words each, and one more to work with. */
static const struct assembly factorial = {
    {PUSH(5), OP_K(CALL, 4), RESULT, OP(HALT), OP_K(LOAD_LOCAL, -3), OP_K(JUMP_UNLESS, 13),
     OP_K(LOAD_LOCAL, -3), OP_K(LOAD_LOCAL, -3), PUSH(1), OP(SUBTRACT), OP_K(CALL, 4), OP(MULTIPLY),
     OP_K(RETURN, 1), PUSH(1), OP_K(RETURN, 1)},
    6 * 3 + 5 + 1};

static const struct assembly arrays = {
    {OP_K(ENTER, 3), PUSH(1), PUSH(1), OP_K(TABLE, 2), OP_K(LOCAL_ADDRESS, 0), PUSH(2),
     OP_K(STORE, 3), OP_K(LOAD_LOCAL, 2), OP_K(STORE_LOCAL, 1), OP_K(LOCAL_ADDRESS, 0), PUSH(1),
     OP_K(FETCH, 3), OP_K(LOAD_LOCAL, 0), OP(ADD), OP_K(LOAD_GLOBAL, 3), OP(ADD), RESULT},
    6,
    WIRE("-aaaa\x04\x03\x02\x01")};

static const struct assembly output = {{SEND(1, 3), PUSH(0x414243), OP_K(PUT, 2), PUSH(0x414243),
                                        OP_K(PUT, -3), PUSH('.'), PUSH(17), OP(REPEAT), PUSH('!'),
                                        PUSH(-1), OP(REPEAT), SEND(4, 0)},
                                       2,
                                       WIRE("wxyz")};

static const struct assembly input = {{OP(POLL), OP(RECEIVE), OP(EMIT), OP(RECEIVE)}, 2};

static const struct assembly check = {{PUSH(0), OP_K(REQUIRE, VFD_REQUIRE_ASSERTION)}, 1};

static void the_stack_may_be_filled_to_its_last_word(void **state)
{
    assert_int_equal(result_of(&factorial), 120);
    struct assembly cramped = factorial;
    struct rig rig;
    cramped.stack--;
    load(&rig, &cramped);
    assert_int_equal(step(&rig), VFD_FAILED);
    assert_int_equal(vfd_get_fault(&rig.runtime), VFD_FAULT_STACK);
    unload(&rig);
}

static void variables_start_as_zero_and_arrays_are_indexed(void **state)
{
    assert_int_equal(result_of(&arrays), 0x01020304);
}

static void a_fault_names_its_instruction_and_lasts(void **state)
{
    static const struct {
        struct assembly program;
        enum vfd_fault fault;
        uint32_t instruction;
    } cases[] = {
        {{{PUSH(1), PUSH(0), OP(DIVIDE)}, 2}, VFD_FAULT_DIVISION, 2},
        {{{PUSH(1), PUSH(0), OP(REMAINDER)}, 2}, VFD_FAULT_DIVISION, 2},
        {{{PUSH(1), PUSH(-1), OP_K(FETCH, 2)}, 2}, VFD_FAULT_INDEX, 2},
        {{{PUSH(9), PUSH(1), PUSH(2), OP_K(STORE, 2)}, 3}, VFD_FAULT_INDEX, 3},
        {{{OP_K(ENTER, 3)}, 2}, VFD_FAULT_STACK, 0},
        {{{PUSH(0), OP_K(REQUIRE, VFD_REQUIRE_RANGE)}, 1}, VFD_FAULT_RANGE, 1},
        {{{PUSH(0), OP_K(REQUIRE, VFD_REQUIRE_INDEX)}, 1}, VFD_FAULT_INDEX, 1},
        {{{PUSH(0), OP_K(REQUIRE, VFD_REQUIRE_ASSERTION)}, 1}, VFD_FAULT_ASSERTION, 1},
        {{{OP(DROP)}, 1}, VFD_FAULT_BYTECODE, 0},
        {{{PUSH(0), OP(RETURN)}, 1}, VFD_FAULT_BYTECODE, 1},
        {{{OP_K(LOAD_LOCAL, 1)}, 1}, VFD_FAULT_BYTECODE, 0},
        {{{SEND(1, 2)}, 1, WIRE("ab")}, VFD_FAULT_BYTECODE, 1},
        {{{PUSH(1), PUSH(0), OP_K(TABLE, 1)}, 2, WIRE("abcd")}, VFD_FAULT_BYTECODE, 2},
        {{{OP_K(JUMP, 31), [31] = PUSH(0)}, 1}, VFD_FAULT_BYTECODE, 31},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct rig rig;
        assert_int_equal(load(&rig, &cases[i].program), VFD_FAULT_NONE);
        assert_int_equal(step(&rig), VFD_FAILED);
        assert_int_equal(step(&rig), VFD_FAILED);
        assert_int_equal(vfd_get_fault(&rig.runtime), cases[i].fault);
        assert_int_equal(vfd_get_instruction(&rig.runtime), cases[i].instruction);
        assert_int_equal(rig.sent.size, 0);
        unload(&rig);
    }
}

static void loading_refuses_what_can_be_seen_to_be_wrong(void **state)
{
    static const uint32_t words[] = {
        OP(COMMAND),
        OP_K(ADD, 1),
        OP_K(JUMP, CODE_LIMIT),
        OP_K(CALL, -1),
        OP_K(PUSH_LOW, 256),
        OP_K(LOAD_GLOBAL, GLOBAL_COUNT),
        OP_K(SEND, 1),
        OP_K(PUT, -5),
        OP_K(ENTER, -1),
        OP_K(REQUIRE, VFD_REQUIRE_COUNT),
    };
    struct rig rig;
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        assert_int_equal(load(&rig, &(struct assembly){{OP(HALT), words[i]}}), VFD_FAULT_BYTECODE);
        assert_int_equal(step(&rig), VFD_FAILED);
        unload(&rig);
    }
    struct buffer code = assemble(&output);
    for (size_t size = 0; size < code.size; size++) {
        assert_int_equal(load_bytes(&rig, (struct bytes){code.data, size}), VFD_FAULT_BYTECODE);
        unload(&rig);
    }
    buffer_free(&code);
    assert_int_equal(load(&rig, &(struct assembly){.stack = 1000}), VFD_FAULT_MEMORY);
    assert_false(vfd_set_extern(&rig.runtime, 0, 1));
    unload(&rig);
}

static void bytes_go_out_whole_however_slowly_the_host_takes_them(void **state)
{
    struct rig rig;
    load(&rig, &output);
    rig.room = 0;
    assert_int_equal(step(&rig), VFD_BLOCKED);
    rig.now += 10 * VFD_DEFAULT_TIMEOUT;
    for (int turn = 0; vfd_step(&rig.runtime, 1) != VFD_FINISHED; turn++) {
        assert_in_range(turn, 0, 100);
        rig.room = (size_t)turn % 3;
    }
    assert_string_equal(buffer_string(&rig.sent), "xyzCBABC.................");
    unload(&rig);
}

static void each_reply_has_a_time_out(void **state)
{
    struct rig rig;
    load(&rig, &input);
    assert_int_equal(step(&rig), VFD_AWAITING);
    rig.now += 4999;
    assert_int_equal(step(&rig), VFD_AWAITING);
    assert_int_equal(vfd_time_left(&rig.runtime), 1);
    rig.replies = "\xFF";
    assert_int_equal(step(&rig), VFD_AWAITING);
    assert_int_equal(rig.emitted[0], -1);
    assert_int_equal(rig.emitted[1], 0xFF);
    assert_int_equal(vfd_time_left(&rig.runtime), 5000);

    vfd_set_timeout(&rig.runtime, VFD_FOREVER);
    rig.now += 9000;
    assert_int_equal(step(&rig), VFD_AWAITING);
    vfd_set_timeout(&rig.runtime, 9000);
    assert_int_equal(step(&rig), VFD_FAILED);
    assert_int_equal(vfd_get_fault(&rig.runtime), VFD_FAULT_TIMEOUT);
    unload(&rig);
}

static void stray_bytes_do_not_put_off_the_time_out(void **state)
{
    struct rig rig;
    load(&rig, &(struct assembly){{OP(RECEIVE), OP(DROP), OP_K(JUMP, 0)}, 1});
    for (int second = 0; second < 5; second++, rig.now += 1000) {
        rig.replies = "?";
        assert_int_equal(step(&rig), VFD_AWAITING);
    }
    rig.replies = "?";
    assert_int_equal(step(&rig), VFD_FAILED);
    assert_int_equal(vfd_get_fault(&rig.runtime), VFD_FAULT_TIMEOUT);
    unload(&rig);
}

static void waits_keep_time_though_steps_come_late(void **state)
{
    struct rig rig;
    load(&rig, &(struct assembly){{WAIT(100), PUSH(1), OP(CLOCK), OP(EMIT), OP_K(JUMP, 0)}, 2});
    assert_int_equal(step(&rig), VFD_SLEEPING);
    assert_int_equal(vfd_time_left(&rig.runtime), 100);
    for (int time = 7; time < 5007; time += 7) {
        rig.now += 7;
        step(&rig);
    }
    assert_in_range(rig.emitted[1], 5000, 5006);

    rig.now += 1000; /* too long to make up for */
    step(&rig);
    assert_int_equal(vfd_time_left(&rig.runtime), 100);
    unload(&rig);
}

static void the_host_reaches_only_extern_variables(void **state)
{
    struct rig rig;
    int32_t value;
    load(&rig, &(struct assembly){{PUSH(1), OP_K(LOAD_GLOBAL, 0), OP(EMIT), OP_K(JUMP, 0)}, 2});
    assert_int_equal(step(&rig), VFD_RUNNING);
    assert_int_equal(rig.emitted[1], FIRST_EXTERN_VALUE);
    assert_true(vfd_set_extern(&rig.runtime, 0, -72));
    assert_false(vfd_set_extern(&rig.runtime, 1, 0));
    assert_false(vfd_get_extern(&rig.runtime, 1, &value));
    step(&rig);
    assert_int_equal(rig.emitted[1], -72);
    unload(&rig);
}

/* The programs of version 2 are spelt in the numbers of vfd-bytecode(5). After the version come the
 * counts of externs, globals, stack words, instruction bytes, pool bytes and phrases. */
#define VERSION_2(...) BYTES('V', 'F', 'D', 'P', 2, 0, 0, 0, __VA_ARGS__)

/* Runs instructions that leave one word, with the pool 01 02 FF FE, and returns that word. */
static int32_t value_of(struct bytes instructions)
{
    struct buffer code =
        buffer_copy(VERSION_2(1, 8, 12, (uint8_t)(instructions.size + 2), 4, 0, 0, 0, 0));
    buffer_append(&code, instructions);
    buffer_append(&code, BYTES(182, 0, 0x01, 0x02, 0xFF, 0xFE));
    struct rig rig;
    int32_t value;
    assert_int_equal(load_bytes(&rig, buffer_bytes(&code)), VFD_FAULT_NONE);
    assert_int_equal(step(&rig), VFD_FINISHED);
    assert_true(vfd_get_extern(&rig.runtime, 0, &value));
    unload(&rig);
    buffer_free(&code);
    return value;
}

static void version_2_has_long_and_short_forms(void **state)
{
    assert_int_equal(value_of(BYTES(118)), -1);
    assert_int_equal(value_of(BYTES(135)), 16);
    assert_int_equal(value_of(BYTES(229, 0xFE)), 2046);
    assert_int_equal(value_of(BYTES(1, 0x40)), -64);
    assert_int_equal(value_of(BYTES(1, 0xE5, 0x8E, 0x26)), 624485);
    assert_int_equal(value_of(BYTES(1, 0x80, 0x80, 0x80, 0x80, 0x78)), INT32_MIN);
    assert_int_equal(value_of(BYTES(124, 186, 189, 59, 10)), 16);
    assert_int_equal(value_of(BYTES(124, 118, 57)), -1);
    assert_int_equal(value_of(BYTES(124, 118, 58)), 5);
    assert_int_equal(value_of(BYTES(209, 126, 166, 146, 25)), 14);
    assert_int_equal(value_of(BYTES(120, 205)), 0xFF02);
    assert_int_equal(value_of(BYTES(120, 120, 51, 2)), 0xFF);
    /* Searches three records of a byte, and then two of two bytes. */
    assert_int_equal(value_of(BYTES(119, 122, 120, 52, 4)), 0);
    assert_int_equal(value_of(BYTES(119, 122, 222, 0xFF, 52, 4)), 2);
    assert_int_equal(value_of(BYTES(119, 122, 122, 52, 4)), -1);
    assert_int_equal(value_of(BYTES(119, 119, 120, 52, 4)), -1);
    assert_int_equal(value_of(BYTES(119, 121, 224, 0x01, 52, 9)), 0);
    /* Sets byte 5 of the string at 1, copies its three words to 4, and reads that byte there. */
    assert_int_equal(value_of(BYTES(128, 120, 124, 54, 123, 120, 55, 3, 123, 124, 53)), 9);
    /* Pushes 3, and calls a function at 6 that leaves no result. */
    assert_int_equal(value_of(BYTES(122, 233, 6, 231, 3, 0, 119, 217)), 3);

    static const char *const taken[] = {"100", "110", "001", "011", "010", "101"};
    for (uint8_t jump = 0; jump < 6; jump++) {
        for (uint8_t a = 0; a < 3; a++) /* compares a - 1 with 0, and jumps over adding 1 */
            assert_int_equal(value_of(BYTES(119, 118 + a, 119, 64 + jump, 1, 188)),
                             taken[jump][a] == '0');
    }
}

/* Phrase 0 sends "ab" and a byte, and phrase 1 requires at most 9. */
#define PHRASES                                                                                   \
    VERSION_2(0, 0, 1, 9, 0, 2, 4, 0, 6, 0, 197, 'a', 'b', 190, 60, 9, 120, 70, 121, 70, 128, 71, \
              129, 71, 0)

static void a_phrase_runs_in_the_place_of_each_use(void **state)
{
    struct rig rig;
    assert_int_equal(load_bytes(&rig, PHRASES), VFD_FAULT_NONE);
    rig.room = 1;
    assert_int_equal(step(&rig), VFD_FAILED);
    assert_string_equal(buffer_string(&rig.sent), "ab\1ab\2");
    assert_int_equal(vfd_get_fault(&rig.runtime), VFD_FAULT_RANGE);
    assert_int_equal(vfd_get_instruction(&rig.runtime), 7);
    unload(&rig);
}

/* A number that is 300, an array of 3 that starts with 7, and a string of 6 bytes that is "hi". */
#define EXTERNS                                                                                  \
    VERSION_2(3, 7, 0, 1, 0, 0, 0, 0, 2, 0x2C, 0x01, 1, 3, 1, 1, 7, 2, 6, 4, 6, 2, 0, 0, 0, 'h', \
              'i', 0)

static void loading_refuses_damaged_version_2(void **state)
{
    const struct bytes programs[] = {
        VERSION_2(0, 0, 0, 1, 0, 0, 252),                       /* no such form */
        VERSION_2(0, 0, 0, 2, 0, 0, 1, 0x80),                   /* half a number */
        VERSION_2(0, 0, 0, 2, 1, 0, 193, 'a', 'b'),             /* data beyond the instructions */
        VERSION_2(0, 0, 0, 2, 0, 0, 231, 0),                    /* a jump to the end */
        VERSION_2(0, 0, 0, 1, 0, 0, 70),                        /* no such phrase */
        VERSION_2(0, 0, 0, 1, 0, 1, 1, 0, 70, 70),              /* a phrase in a phrase */
        VERSION_2(0, 0, 0, 1, 0, 1, 2, 0, 231, 0, 70),          /* a jump in a phrase */
        VERSION_2(0, 0, 0, 1, 0, 2, 9, 0, 1, 0, 0, 70),         /* a phrase beyond the last */
        VERSION_2(1, 2, 0, 1, 0, 0, 2, 5, 0, 0, 0),             /* a string beyond the globals */
        VERSION_2(1, 1, 0, 1, 0, 0, 0, 0, 5, 1, 1, 1, 1, 1, 0), /* five bytes for a number */
    };
    struct rig rig;
    for (size_t i = 0; i < COUNT_OF(programs); i++) {
        assert_int_equal(load_bytes(&rig, programs[i]), VFD_FAULT_BYTECODE);
        assert_false(vfd_set_string(&rig.runtime, 0, "a"));
        unload(&rig);
    }
    const struct bytes whole[] = {PHRASES, EXTERNS};
    for (size_t i = 0; i < COUNT_OF(whole); i++) {
        for (size_t size = 0; size < whole[i].size; size++) {
            assert_int_equal(load_bytes(&rig, bytes_slice(whole[i], 0, size)), VFD_FAULT_BYTECODE);
            unload(&rig);
        }
    }
}

static void an_array_is_copied_only_within_its_bounds(void **state)
{
    struct rig rig;
    int32_t values[3];
    load_bytes(&rig, EXTERNS);
    assert_true(vfd_set_array(&rig.runtime, 1, 1, (const int32_t[]){-8, 9}, 2));
    assert_false(vfd_set_array(&rig.runtime, 1, 2, (const int32_t[]){1, 1}, 2));
    assert_false(vfd_set_array(&rig.runtime, 1, UINT32_MAX, (const int32_t[]){1, 1}, 2));
    assert_false(vfd_set_array(&rig.runtime, 0, 0, (const int32_t[]){1}, 1));
    assert_false(vfd_set_extern(&rig.runtime, 1, 1));
    assert_false(vfd_set_string(&rig.runtime, 1, "a"));
    assert_true(vfd_get_array(&rig.runtime, 1, 0, values, 3));
    assert_memory_equal(values, ((const int32_t[]){7, -8, 9}), sizeof values);
    assert_true(vfd_get_extern(&rig.runtime, 0, values));
    assert_int_equal(values[0], 300);
    unload(&rig);
}

static void a_string_is_cut_between_characters(void **state)
{
    static const struct {
        const char *set;
        size_t room;
        const char *got;
    } cases[] = {
        {"", 9, ""},
        {"abcdefg", 9, "abcdef"},
        {"abcdé", 9, "abcdé"},
        {"abcdeé", 9, "abcde"},
        {"a坂本", 9, "a坂"},
        {"abc𝄞", 9, "abc"},
        {"坂本", 7, "坂本"},
        {"坂本", 6, "坂"},
        {"坂本", 3, ""},
        {"a", 1, ""},
        {"a\x80\x80\x80\x80\x80\x80", 9, "a\x80\x80\x80\x80\x80"},
    };
    struct rig rig;
    char first[3];
    load_bytes(&rig, EXTERNS);
    assert_true(vfd_get_string(&rig.runtime, 2, first, sizeof first));
    assert_string_equal(first, "hi");
    assert_false(vfd_get_string(&rig.runtime, 2, first, 0));
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char *text = allocate(cases[i].room, 1);
        assert_true(vfd_set_string(&rig.runtime, 2, cases[i].set));
        assert_true(vfd_get_string(&rig.runtime, 2, text, cases[i].room));
        assert_string_equal(text, cases[i].got);
        free(text);
    }
    unload(&rig);
}

/* Sends one command for ever, in three pieces: "<a", a byte that it computes, and "c>". */
static void a_program_stops_only_between_commands(void **state)
{
    for (uint32_t steps = 0; steps < 20; steps++) {
        struct rig rig;
        load_bytes(&rig, VERSION_2(0, 0, 1, 11, 0, 0, 222, 'b', 197, '<', 'a', 190, 193, 'c', '>',
                                   230, 256 - 11));
        rig.room = 1;
        vfd_step(&rig.runtime, steps);
        const size_t begun = (rig.sent.size + 4) / 5;
        vfd_stop(&rig.runtime);
        assert_int_equal(step(&rig), VFD_FINISHED);
        assert_int_equal(rig.sent.size, 5 * begun);
        unload(&rig);
    }
}

static void stopping_ends_a_sleep(void **state)
{
    struct rig rig;
    load(&rig, &(struct assembly){{SEND(0, 1), WAIT(60000), SEND(0, 1)}, 1, WIRE("a")});
    assert_int_equal(step(&rig), VFD_SLEEPING);
    vfd_stop(&rig.runtime);
    assert_int_equal(vfd_time_left(&rig.runtime), 0);
    assert_int_equal(step(&rig), VFD_FINISHED);
    assert_int_equal(rig.sent.size, 1);
    unload(&rig);
}

static uint32_t draw(uint32_t *seed, size_t limit)
{
    *seed = *seed * 1664525 + 1013904223;
    return (*seed >> 8) % (uint32_t)limit;
}

/* The sanitizers watch the edges of the program and of its memory. */
static void mutated_bytecode_stays_within_its_bounds(void **state)
{
    const struct assembly *const originals[] = {&factorial, &arrays, &output, &input, &check};
    uint32_t seed = 5;
    unsigned faults_met = 0;
    for (int round = 0; round < 40000; round++) {
        struct assembly mutant = *originals[draw(&seed, COUNT_OF(originals))];
        for (uint32_t count = draw(&seed, 4); count > 0; count--) {
            const uint32_t k = draw(&seed, 2) ? 0 : draw(&seed, 12) - 4;
            mutant.code[draw(&seed, 17)] = draw(&seed, VFD_VERSION_1_OP_COUNT) | k << 8;
        }
        struct buffer code = assemble(&mutant);
        if (round % 2)
            code.data[draw(&seed, code.size)] ^= (uint8_t)(1 << draw(&seed, 8));

        struct rig rig;
        load_bytes(&rig, buffer_bytes(&code));
        rig.replies = "a";
        for (int turn = 0; turn < 4; turn++, rig.now += 3000)
            vfd_step(&rig.runtime, 60);
        assert_in_range(rig.runtime.top, 0, rig.runtime.code.memory_size);
        faults_met |= 1U << vfd_get_fault(&rig.runtime);
        unload(&rig);
        buffer_free(&code);
    }
    assert_int_equal(faults_met, (2U << VFD_FAULT_MEMORY) - 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(operators_are_those_of_c_but_wrap_around),
        cmocka_unit_test(the_stack_may_be_filled_to_its_last_word),
        cmocka_unit_test(variables_start_as_zero_and_arrays_are_indexed),
        cmocka_unit_test(a_fault_names_its_instruction_and_lasts),
        cmocka_unit_test(loading_refuses_what_can_be_seen_to_be_wrong),
        cmocka_unit_test(bytes_go_out_whole_however_slowly_the_host_takes_them),
        cmocka_unit_test(each_reply_has_a_time_out),
        cmocka_unit_test(waits_keep_time_though_steps_come_late),
        cmocka_unit_test(the_host_reaches_only_extern_variables),
        cmocka_unit_test(stray_bytes_do_not_put_off_the_time_out),
        cmocka_unit_test(version_2_has_long_and_short_forms),
        cmocka_unit_test(a_phrase_runs_in_the_place_of_each_use),
        cmocka_unit_test(loading_refuses_damaged_version_2),
        cmocka_unit_test(an_array_is_copied_only_within_its_bounds),
        cmocka_unit_test(a_string_is_cut_between_characters),
        cmocka_unit_test(a_program_stops_only_between_commands),
        cmocka_unit_test(stopping_ends_a_sleep),
        cmocka_unit_test(mutated_bytecode_stays_within_its_bounds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

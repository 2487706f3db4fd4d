/* Memory switches: the numbered bytes in flash that a module reads at power-on. */
#pragma once

#include "lib/target/command.h"

enum {
    SWITCH_ORIENTATION = 6,
    SWITCH_RESTORE_SMALL = 16,
    SWITCH_RESTORE_LARGE = 17,
    SWITCH_RESTORE_TWO_BYTE = 18,
    SWITCH_AUTOSTART = 19,
    SWITCH_BAUD = 48,
    SWITCH_PARITY = 49,
    SWITCH_ADDRESS_BASE = 50,
    SWITCH_ACKNOWLEDGE_PACKETS = 51,
    SWITCH_MACRO_END_BY_CODE = 52,
    SWITCH_MACRO_END_CODE = 53,
    SWITCH_LIMIT = 64,
};

/* The first switch that a GU-3900B has and a GU-39xx lacks. Hosts read it to tell the two apart. */
enum { FIRST_UPPER_SWITCH = 32 };

/* In switch 19: the macro is chosen by which bit of port 0 is low. */
enum { AUTOSTART_BY_PORT = 0x0F };

enum parity { PARITY_NONE, PARITY_EVEN, PARITY_ODD };

/* Returns the rate that a value of SWITCH_BAUD or OP_SERIAL_SETTINGS names; 0 for `factory`. */
int baud_of_code(int32_t code);
/* The same for OP_SERIAL_SETTINGS, whose `factory` is 19200 (DS-1600-0008 4.7.4.70). */
int serial_settings_baud(const struct arguments *arguments);
/* Returns the value that names a rate, or 0 if none does. */
int32_t code_of_baud(int baud);

/* A list of settings ends with an empty row. A switch that is in no row is reserved. */
struct setting {
    const char *name; /* as in `setting touch_sensitivity = 5;` */
    const char *summary;
    int number;
    uint8_t initial; /* as shipped; also used if the stored value is out of range */

    /* The switch holds the power-on value of one parameter of a command, in the same form. It is
     * the first parameter unless `parameter_name` names another. */
    enum operation operation;
    const char *parameter_name;
    /* Or, with no operation, it has a range of its own. */
    struct parameter own;
};

/* Both return NULL if the model has no such switch. */
const struct setting *model_setting(const struct model *model, int number);
const struct setting *model_setting_named(const struct model *model, const char *name);

/* Returns the unit, scale and range of the setting's value. */
const struct parameter *setting_parameter(const struct model *model, const struct setting *setting);
struct allowed setting_allowed(const struct model *model, const struct setting *setting);
/* Returns the byte that stores an allowed `value`. */
uint8_t setting_encode(const struct model *model, const struct setting *setting, int32_t value);
/* Returns the value that the module acts on when the switch holds `stored`. */
int32_t setting_decode(const struct model *model, const struct setting *setting, uint8_t stored);

/* Writes JSON text (RFC 8259), value by value, with no tree in memory.
 *
 *     struct json json = {0};
 *     json_begin_object(&json, NULL);
 *     json_string(&json, "event", "emit");
 *     json_number(&json, "id", 1);
 *     json_end_object(&json);              // json.text is {"event": "emit", "id": 1}
 *
 * `key` names the value inside an object. It is NULL inside an array, and for the outermost value.
 */
#pragma once

#include "lib/support/buffer.h"

/* Starts zeroed. Its owner frees `text`. */
struct json {
    struct buffer text;
    bool needs_comma; /* the open object or array already has a value */
    int indent;       /* of the next value, if that starts a new line; otherwise 0 */
};

void json_begin_object(struct json *json, const char *key);
void json_end_object(struct json *json);
void json_begin_array(struct json *json, const char *key);
void json_end_array(struct json *json);

/* In these two, a byte that is not part of well-formed UTF-8 becomes U+FFFD. */
void json_string(struct json *json, const char *key, const char *text);
void json_bytes(struct json *json, const char *key, struct bytes text);
/* Writes nothing if `text` is NULL or empty. */
void json_optional_string(struct json *json, const char *key, const char *text);
void json_number(struct json *json, const char *key, int64_t number);
void json_bool(struct json *json, const char *key, bool value);

/* Puts the next value on a new line, after `indent` spaces. `indent` is at least 1. */
void json_new_line(struct json *json, int indent);

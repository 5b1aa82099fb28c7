/* A Lua string's bytes. Trimming and taking a line are here since both the C functions and the
 * FFI calls use them. */
#ifndef FASTSTR_LUA_TEXT_H
#define FASTSTR_LUA_TEXT_H

#include "../../src/base/platform.h"
#include "../../src/faststr.h"

/* A string that a stack slot or an upvalue keeps alive. */
struct text {
    const char *data;
    size_t len;
};

static inline void skip(struct text *text, size_t count) {
    text->data += count;
    text->len -= count;
}

/* "\t\n\v\f\r" and the space. */
extern INTERNAL const faststr_byteset faststr_lua_blanks;

/* The text without the members of a set at its ends. Most ends have none, and one byte shows it. */
static ALWAYS_INLINE struct text trimmed(struct text text, const faststr_byteset *set, bool left,
                                         bool right) {
    if (left && text.len && faststr_byteset_has(set, (unsigned char)*text.data))
        skip(&text, faststr_span(text.data, text.len, set));
    if (right && text.len && faststr_byteset_has(set, (unsigned char)text.data[text.len - 1]))
        text.len -= faststr_rspan(text.data, text.len, set);
    return text;
}

/* Removes the first line from a text that is not empty, and returns it without its line end. */
static ALWAYS_INLINE struct text take_line(struct text *rest) {
    struct text line = *rest;
    size_t at = faststr_index_byte(line.data, line.len, '\n');
    skip(rest, at == FASTSTR_NPOS ? line.len : at + 1);
    if (at != FASTSTR_NPOS)
        line.len = at - (at > 0 && line.data[at - 1] == '\r');
    return line;
}

#endif

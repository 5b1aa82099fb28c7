/* Reading arguments as `string` does, and the parts that make up the module. */
#ifndef FASTSTR_LUA_BINDING_H
#define FASTSTR_LUA_BINDING_H

#include <string.h>

#include "../../src/base/platform.h"
#include "../../src/faststr.h"
#include "compat.h"
#include "options.h"
#include "text.h"

/* Each adds its functions to the table on top of the stack. */
INTERNAL void faststr_lua_add_search(lua_State *L);
INTERNAL void faststr_lua_add_finder(lua_State *L);
INTERNAL void faststr_lua_add_dictionary(lua_State *L);
INTERNAL void faststr_lua_add_pattern_sets(lua_State *L);
INTERNAL void faststr_lua_add_fuzzy(lua_State *L);
INTERNAL void faststr_lua_add_split(lua_State *L);
INTERNAL void faststr_lua_add_bytes(lua_State *L);
INTERNAL void faststr_lua_add_utf8(lua_State *L);
INTERNAL void faststr_lua_add_utf8_nocase(lua_State *L);
INTERNAL void faststr_lua_add_patterns(lua_State *L);
INTERNAL void faststr_lua_add_utf8_patterns(lua_State *L); /* after utf8 */
INTERNAL void faststr_lua_add_install(lua_State *L);       /* after all the others */

#if HAS_LUAJIT_LAYER
/* Puts functions that traces can compile in place of some of the module's. */
INTERNAL void faststr_lua_add_layer(lua_State *L);
INTERNAL bool faststr_lua_jit_is_on(lua_State *L);
/* Does the same for the iterator on top of the stack, whose upvalue 3 is a struct matches. */
INTERNAL void faststr_lua_wrap_iterator(lua_State *L, bool has_numbers);
/* For faststr_lua_bind: pushes the layer's part in that, and returns true; or pushes nothing. */
INTERNAL bool faststr_lua_push_binder(lua_State *L);
#else
#define faststr_lua_push_binder(L) false
#define faststr_lua_wrap_iterator(L, has_numbers) ((void)0)
#define faststr_lua_add_layer(L) ((void)0)
#define faststr_lua_jit_is_on(L) false
#endif
#if defined(IMPORTS_LUA_ITSELF)
/* Must come before any call to Lua. `caller` is an address in the code that opens the module. It
 * raises an error in a Lua that it cannot serve, and returns false if it finds no Lua to raise one.
 */
INTERNAL bool faststr_lua_import(lua_State *L, const void *caller);
#else
#define faststr_lua_import(L, caller) true
#endif
/* Keeps the shared library that holds this code loaded until the process ends. */
INTERNAL void faststr_lua_stay_loaded(void);

static ALWAYS_INLINE struct text check_text(lua_State *L, int arg) {
    size_t len;
    const char *data = lua_tolstring(L, arg, &len);
    if (UNLIKELY(!data))
        data = luaL_checklstring(L, arg, &len); /* raises the usual error */
    return (struct text){data, len};
}

static inline struct text check_nonempty(lua_State *L, int arg) {
    struct text text = check_text(L, arg);
    luaL_argcheck(L, text.len > 0, arg, "must not be empty");
    return text;
}

/* What a callback or a table gave, on top of the stack. Its data is NULL for nil and false. */
static ALWAYS_INLINE struct text check_replacement(lua_State *L) {
    struct text value;
    if (!(value.data = lua_tolstring(L, -1, &value.len)) && lua_toboolean(L, -1))
        luaL_error(L, "invalid replacement value (a %s)", luaL_typename(L, -1));
    return value;
}

static inline lua_Integer opt_integer(lua_State *L, int arg, lua_Integer absent) {
    int type = lua_type(L, arg);
    if (UNLIKELY(type == LUA_TTABLE))
        refuse_options(L, arg);
    return type <= LUA_TNIL ? absent : check_integer(L, arg);
}

/* A count as a size from 0 to `most`. lua_Integer may be wider than size_t. */
static inline size_t clamped(lua_Integer count, size_t most) {
    if (count < 0)
        return 0;
    return (uintmax_t)count > most ? most : (size_t)count;
}

/* The offset of the 1-based position i: at least 0, and len + 1 for all that lie past len. */
static inline size_t start_offset(lua_Integer i, size_t len) {
    if (i > 0)
        return clamped(i - 1, len + 1);
    return i == 0 ? 0 : clamped(i + (lua_Integer)len, len);
}

/* The offset just past the 1-based position j, within 0..len. */
static inline size_t end_offset(lua_Integer j, size_t len) {
    return clamped(j >= 0 ? j : j + (lua_Integer)len + 1, len);
}

/* The part i..j of a string. `valid` is false if even the empty string does not fit in it. */
struct window {
    const char *data;
    size_t len, offset;
    bool valid;
};

/* Reads a call's last arguments: the optional i and j at `arg` and the slot after it. */
static ALWAYS_INLINE struct window check_window(lua_State *L, struct text text, int arg) {
    int top = lua_gettop(L);
    if (UNLIKELY(top > arg + 1))
        refuse_options(L, arg + 2);
    size_t start = top < arg ? 0 : start_offset(opt_integer(L, arg, 1), text.len);
    size_t end = top <= arg ? text.len : end_offset(opt_integer(L, arg + 1, -1), text.len);
    if (start > end)
        return (struct window){text.data, 0, 0, false};
    return (struct window){text.data + start, end - start, start, true};
}

static inline void push_size(lua_State *L, size_t size) {
    lua_pushinteger(L, (lua_Integer)size);
}

static inline int return_nil(lua_State *L) {
    lua_pushnil(L);
    return 1;
}

static inline int return_boolean(lua_State *L, bool value) {
    lua_pushboolean(L, value);
    return 1;
}

static inline int return_size(lua_State *L, size_t size) {
    push_size(L, size);
    return 1;
}

static ALWAYS_INLINE int return_match(lua_State *L, struct window window, size_t at, size_t size) {
    if (at == FASTSTR_NPOS || !window.valid)
        return return_nil(L);
    push_size(L, window.offset + at + 1);
    push_size(L, window.offset + at + size);
    return 2;
}

/* Lua 5.4 treats an error with exactly this message as a memory error. */
static inline int out_of_memory(lua_State *L) {
    lua_pushliteral(L, "not enough memory");
    return lua_error(L);
}

/* As lua_call for one result. On an error it pushes nothing and returns false; but a memory
 * error is raised again. */
static inline bool try_call(lua_State *L, int arguments) {
    int status = lua_pcall(L, arguments, 1, 0);
    if (status == LUA_ERRMEM)
        out_of_memory(L);
    if (status)
        lua_pop(L, 1);
    return !status;
}

static inline void push_raw_field(lua_State *L, int table, const char *name) {
    lua_pushstring(L, name);
    lua_rawget(L, table);
}

static inline bool is_string(lua_State *L, int index, const char *expected) {
    size_t len;
    const char *string = lua_type(L, index) == LUA_TSTRING ? lua_tolstring(L, index, &len) : NULL;
    return string && len == strlen(expected) && strcmp(string, expected) == 0;
}

/* Pushes up to two values, and returns whether the top one is the host's library of that name. */
static inline bool push_library(lua_State *L, const char *name) {
    lua_getfield(L, LUA_REGISTRYINDEX, "_LOADED");
    if (lua_istable(L, -1))
        lua_getfield(L, -1, name);
    return lua_istable(L, -1);
}

/* Pushes a part of the string in stack slot `index`, with no copy if the part is all of it. */
static inline void push_part(lua_State *L, int index, struct text text, size_t from, size_t to) {
    if (to - from == text.len)
        lua_pushvalue(L, index);
    else
        lua_pushlstring(L, text.data + from, to - from);
}

#endif

#include "../../src/text/encoding.h"
#include "binding.h"

/* ---- Reading the table ---- */

/* Raises an error that says what an option must be, and what the value on top of the stack is. */
static void bad_value(lua_State *L, int arg, const char *name, const char *values) {
    const char *value = lua_type(L, -1) == LUA_TSTRING
                            ? lua_pushfstring(L, "\"%s\"", lua_tostring(L, -1))
                            : lua_pushfstring(L, "a %s", luaL_typename(L, -1));
    luaL_argerror(L, arg, lua_pushfstring(L, "'%s' must be %s, not %s", name, values, value));
}

bool faststr_lua_check_switch(lua_State *L, int arg, const char *name) {
    if (lua_type(L, -1) == LUA_TSTRING)
        bad_value(L, arg, name, "true or false");
    return lua_toboolean(L, -1);
}

void faststr_lua_unknown_option(lua_State *L, int arg, const char *known) {
    const char *name = lua_type(L, -2) == LUA_TSTRING
                           ? lua_pushfstring(L, "'%s'", lua_tostring(L, -2))
                           : lua_pushfstring(L, "a %s", luaL_typename(L, -2));
    luaL_argerror(L, arg, lua_pushfstring(L, "%s is no option here; %s", name, known));
}

unsigned faststr_lua_check_nocase(lua_State *L, int arg) {
    if (is_string(L, -1, "unicode"))
        return FASTSTR_UNICODE_CASE;
    if (lua_type(L, -1) == LUA_TSTRING)
        bad_value(L, arg, "nocase", "true, false or \"unicode\"");
    return lua_toboolean(L, -1) ? FASTSTR_NOCASE : 0;
}

static unsigned check_word(lua_State *L, int arg) {
    if (is_string(L, -1, "start"))
        return FASTSTR_WORD_START;
    if (lua_type(L, -1) == LUA_TSTRING)
        bad_value(L, arg, "word", "true, false or \"start\"");
    return lua_toboolean(L, -1) ? FASTSTR_WORD : 0;
}

/* Copies the value on top of the stack to `slot`, unless it is false. */
static void keep_value(lua_State *L, int arg, const char *name, int type, int slot) {
    if (!lua_toboolean(L, -1))
        return;
    if (lua_type(L, -1) != type)
        bad_value(L, arg, name, type == LUA_TTABLE ? "a list of strings" : "a string");
    lua_pushvalue(L, -1);
    lua_replace(L, slot);
}

/* This counts every entry, as # may stop at a hole. */
static int count_groups(lua_State *L, int arg, int list) {
    int count = 0;
    for (lua_pushnil(L); lua_next(L, list); lua_pop(L, 1)) {
        luaL_argcheck(L, lua_type(L, -2) == LUA_TNUMBER, arg,
                      "'same' must be a list of strings, such as { \"a4@\", \"o0\" }");
        count++;
    }
    return count;
}

/* Reads the groups of `same` from the slot `list`. A finaliser could take strings out of the list,
 * so a table of our own takes over the slot, and holds them and the array that points to them. */
static void read_groups(lua_State *L, int arg, int list, faststr_options *options) {
    int count = count_groups(L, arg, list);
    lua_createtable(L, count + 1, 0);
    faststr_word *groups = lua_newuserdatauv(L, (size_t)count * sizeof *groups, 0);
    lua_rawseti(L, -2, count + 1);
    options->same = groups;
    for (int number = 1; number <= count; number++) {
        lua_rawgeti(L, list, number);
        if (lua_type(L, -1) != LUA_TSTRING)
            luaL_argerror(L, arg,
                          lua_pushfstring(L, "group %d of 'same' is not a string, but %s", number,
                                          luaL_typename(L, -1)));
        faststr_word group;
        group.text = lua_tolstring(L, -1, &group.len);
        if (group.len)
            groups[options->same_count++] = group;
        lua_rawseti(L, -2, number);
    }
    lua_replace(L, list);
}

faststr_options faststr_lua_check_options(lua_State *L, int arg) {
    faststr_options options = {0};
    int same = arg + 1, skip = arg + 2;
    lua_settop(L, arg);
    lua_settop(L, skip);
    if (lua_isnil(L, arg))
        return options;
    luaL_checktype(L, arg, LUA_TTABLE);
    /* This loop allocates nothing, so no finaliser can change the table under it. */
    for (lua_pushnil(L); lua_next(L, arg); lua_pop(L, 1)) {
        if (is_string(L, -2, "nocase"))
            options.flags |= faststr_lua_check_nocase(L, arg);
        else if (is_string(L, -2, "noaccent"))
            options.flags |= faststr_lua_check_switch(L, arg, "noaccent") ? FASTSTR_NOACCENT : 0;
        else if (is_string(L, -2, "word"))
            options.flags |= check_word(L, arg);
        else if (is_string(L, -2, "loose"))
            options.loose = faststr_lua_check_switch(L, arg, "loose");
        else if (is_string(L, -2, "same"))
            keep_value(L, arg, "same", LUA_TTABLE, same);
        else if (is_string(L, -2, "skip"))
            keep_value(L, arg, "skip", LUA_TSTRING, skip);
        else
            luaL_argerror(
                L, arg, "the options are 'nocase', 'noaccent', 'word', 'loose', 'same' and 'skip'");
    }
    if (!lua_isnil(L, same))
        read_groups(L, arg, same, &options);
    if (!lua_isnil(L, skip))
        options.skip.text = lua_tolstring(L, skip, &options.skip.len);
    return options;
}

/* ---- Faults in `same` and `skip` ---- */

/* lua_pushfstring has no %X. */
static const char *push_hex(lua_State *L, uint32_t number, size_t fewest_digits) {
    char digits[8];
    size_t count = 0;
    for (; number || count < fewest_digits; number >>= 4)
        digits[sizeof digits - ++count] = "0123456789ABCDEF"[number & 15];
    lua_pushlstring(L, digits + sizeof digits - count, count);
    return lua_tostring(L, -1);
}

/* The code point is there for a character that is invisible, or looks like another. */
static const char *push_name(lua_State *L, size_t code) {
    uint8_t character[5] = {0};
    faststr_encode(character, (uint32_t)code, UTF8);
    return lua_pushfstring(L, "\"%s\" (U+%s)", (const char *)character,
                           push_hex(L, (uint32_t)code, 4));
}

static const char *push_blame(lua_State *L, size_t culprit, const char *fault) {
    return lua_pushfstring(L, "%s %s", push_name(L, culprit), fault);
}

static const char *push_conflict(lua_State *L, const faststr_options *options, size_t culprit,
                                 const char *fault) {
    size_t other = faststr_options_conflict(options, culprit);
    if (other != culprit)
        fault = lua_pushfstring(L, "%s, since the other options make it equal to %s", fault,
                                push_name(L, other));
    return push_blame(L, culprit, fault);
}

static const char *push_fault(lua_State *L, const faststr_options *options, faststr_status status,
                              size_t culprit) {
    switch (status) {
    case FASTSTR_TOO_MANY_LISTED:
        return lua_pushfstring(L, "'same' and 'skip' have more than %d characters together",
                               FASTSTR_MAX_LISTED);
    case FASTSTR_ILL_FORMED:
        return lua_pushfstring(L, "'same' and 'skip' must be valid UTF-8, but have the byte 0x%s",
                               push_hex(L, (uint32_t)culprit, 2));
    case FASTSTR_SEVERAL_KEYS:
        return push_blame(L, culprit,
                          "counts as several characters, so it cannot be in 'same' or 'skip'");
    case FASTSTR_NO_KEY:
        return push_blame(L, culprit, "is ignored by the other options, so it cannot be in 'same'");
    case FASTSTR_SPACING_ACCENT:
        return push_blame(L, culprit,
                          "counts as a space under 'loose', so it can be listed only with a space");
    case FASTSTR_IN_TWO_GROUPS:
        return push_conflict(L, options, culprit, "is in two groups of 'same'");
    case FASTSTR_SAME_AND_SKIP:
        return push_conflict(L, options, culprit, "is in both 'same' and 'skip'");
    default: return faststr_status_text(status);
    }
}

int faststr_lua_bad_options(lua_State *L, int arg, const faststr_options *options,
                            faststr_status status, size_t culprit) {
    return luaL_argerror(L, arg, push_fault(L, options, status, culprit));
}

/* ---- Options and maps in the wrong place ---- */

bool faststr_lua_is_map(lua_State *L, int arg) {
    bool has_entries = false;
    for (lua_pushnil(L); lua_next(L, arg); lua_pop(L, 1)) {
        if (lua_type(L, -2) == LUA_TNUMBER) {
            lua_pop(L, 2);
            return false;
        }
        has_entries |= !(is_string(L, -2, "n") && lua_type(L, -1) == LUA_TNUMBER);
    }
    return has_entries;
}

static int misplaced(lua_State *L, int arg) {
    return luaL_argerror(L, arg,
                         "no options go here; give them to faststr.finder or faststr.dictionary, "
                         "as the second argument");
}

/* Copies a string's letters in lower case, so that "ignore_Case" gives "ignorecase". */
static void copy_letters(char *letters, size_t room, const char *string) {
    for (; *string && room > 1; string++) {
        *letters = (char)(*string | 0x20);
        if (*letters >= 'a' && *letters <= 'z') {
            letters++;
            room--;
        }
    }
    *letters = '\0';
}

/* Both the name and the value count, so that a record such as { word = "cat" } is no option.
 * `same` and `skip` are left out: any record may have such fields, with any values. */
static void refuse_switch(lua_State *L, int arg) {
    static const char *const names[] = {
        "nocase",        "ignorecase", "icase",     "caseinsensitive",
        "casesensitive", "noaccent",   "noaccents", "ignoreaccent",
        "ignoreaccents", "word",       "words",     "wholeword",
        "wholewords",    "loose"};
    char name[20];
    if (lua_type(L, -2) != LUA_TSTRING)
        return;
    copy_letters(name, sizeof name, lua_tostring(L, -2));
    bool names_a_case = lua_type(L, -1) == LUA_TSTRING && strstr(name, "case");
    if (!lua_isboolean(L, -1) && !names_a_case)
        return;
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (strcmp(name, names[i]) == 0)
            misplaced(L, arg);
}

void faststr_lua_refuse_option_among_words(lua_State *L, int arg) {
    refuse_switch(L, arg);
    if ((is_string(L, -2, "same") && lua_istable(L, -1)) ||
        (is_string(L, -2, "skip") && lua_type(L, -1) == LUA_TSTRING))
        misplaced(L, arg);
}

void faststr_lua_refuse_options(lua_State *L, int first) {
    /* The longest call has four arguments, so options after it would be the fifth. The LuaJIT layer
     * looks as far. A surplus table may be large, while one of options has few entries. */
    enum { LAST_ARGUMENT = 5, MOST_ENTRIES = 8 };
    int top = lua_gettop(L);
    for (int arg = first; arg <= top && arg <= LAST_ARGUMENT; arg++) {
        if (!lua_istable(L, arg))
            continue;
        lua_pushnil(L);
        for (int entries = 0; entries < MOST_ENTRIES && lua_next(L, arg); entries++) {
            refuse_switch(L, arg);
            lua_pop(L, 1);
        }
        lua_settop(L, top);
    }
}

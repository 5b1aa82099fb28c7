#include "calls.h"
#include "../../../src/faststr_fuzzy.h"
#include "../matches.h"
#include "../patterns.h"

#if HAS_LUAJIT_LAYER
/* Whether PATIENCE calls in a row have come from the interpreter. The JIT is then off or has given
 * up, as it compiles a function after about a hundred. An FFI call costs the interpreter several
 * times what a C function does, so the layer then stops using the FFI for a while.
 *
 * LuaJIT cannot be asked who is calling, but the return address tells. The interpreter makes every
 * FFI call from one instruction, in lj_vm_ffi_call, while a trace calls from its own machine code.
 * So `caller` must be the RETURN_ADDRESS() of the function that the FFI called, not of a helper.
 * The address is only compared, and a wrong answer costs only speed. */
static ALWAYS_INLINE bool is_not_compiled(struct layer_state *state, const void *caller) {
    enum { PATIENCE = 1000 };
    state->interpreted = caller == state->interpreter ? state->interpreted + 1 : 0;
    if (LIKELY(state->interpreted < PATIENCE))
        return false;
    state->interpreted = 0;
    return true;
}

/* layer.lua calls this as it loads, in the interpreter, to learn where such calls return to. */
static int meet_interpreter(struct layer_state *state) {
    state->interpreter = RETURN_ADDRESS();
    return 0;
}

static int claim(struct cursors *cursors) {
    return claim_number(cursors);
}

/* Takes a whole position that lies in the text, just past it, or before it. */
static ALWAYS_INLINE bool read_init(double init, int len, size_t *from) {
    *from = 0;
    if (LIKELY(init == 1))
        return true;
    if (UNLIKELY(!(init > INT32_MIN && init <= len + 1.0 && init < INT32_MAX) || (int)init != init))
        return false;
    *from = start_offset((int)init, (size_t)len);
    return true;
}

static ALWAYS_INLINE struct text text_of(const char *data, int len) {
    return (struct text){data, (size_t)len};
}

/* ---- Packing a match ---- */

static ALWAYS_INLINE double pack(size_t offset, size_t length, unsigned captures) {
    if (UNLIKELY(length >> START_SHIFT))
        return HAND_OVER;
    int64_t first = (int64_t)offset + 1;
    return (double)((int64_t)length | first << START_SHIFT | (int64_t)captures << CAPTURES_SHIFT);
}

/* A position capture has SIZE_MAX for its length. */
static ALWAYS_INLINE double pack_capture(size_t offset, size_t length) {
    return length == SIZE_MAX ? -1 - (int)offset : pack(offset, length, 0);
}

/* Also keeps the captures, for `capture`. */
static ALWAYS_INLINE double pack_match(struct layer_state *state, const struct found *found,
                                       const char *s, const char *pattern) {
    const uint8_t *subject = (const uint8_t *)s;
    size_t offset = (size_t)(found->match.start - subject);
    if (UNLIKELY(found->unfinished || found->count > MOST_CAPTURES))
        return HAND_OVER;
    if (found->count) {
        state->latest.subject = s;
        state->latest.pattern = pattern;
        state->latest.first = (int)offset + 1;
    }
    for (unsigned i = 0; i < found->count; i++) {
        struct span span = found->captures[i];
        state->latest.captures[i] =
            pack_capture((size_t)(span.start - subject), span.end ? span_length(span) : SIZE_MAX);
    }
    return pack(offset, span_length(found->match), found->count);
}

/* A capture of the match that the caller was just given: packed, or a position, negated.
 *
 * Other calls may have come in between, from a hook, a finaliser or another coroutine. So the
 * caller names its match, and gets 0 if another has replaced it. The addresses are proof enough:
 * the caller has kept both strings alive since its match, and a pattern that matches at one place
 * of one subject always has the same captures there. */
static double capture(const struct layer_state *state, const char *s, const char *pattern,
                      int first, int index) {
    bool is_latest = state->latest.subject == s && state->latest.pattern == pattern &&
                     state->latest.first == first;
    return is_latest ? state->latest.captures[index] : 0;
}

/* ---- Patterns ---- */

static ALWAYS_INLINE double run_matcher(struct layer_state *state, struct text subject,
                                        struct text pattern, size_t from, enum pattern_mode mode) {
    struct matcher matcher;
    struct found found;
    struct cache_row *row =
        start_matcher(state->cache, &matcher, subject, pattern, from, true, mode);
    enum outcome outcome = faststr_pattern_next(&matcher, &found);
    if (UNLIKELY(outcome > PATTERN_MATCH)) {
        if (outcome == PATTERN_NEEDS_PLAN && may_plan(&matcher.source, matcher.limit))
            row->unplanned_steps = UINT32_MAX; /* so that the C function makes one at once */
        return HAND_OVER;
    }
    count_towards_plan(row, &matcher);
    return outcome == PATTERN_MISS ? 0 : pack_match(state, &found, subject.data, pattern.data);
}

/* Out of line, so that a call which fails at once needs no large stack frame. */
static NOINLINE double match_bytes(struct layer_state *state, struct text subject,
                                   struct text pattern, size_t from) {
    return run_matcher(state, subject, pattern, from, MODE_BYTES);
}

static NOINLINE double match_characters(struct layer_state *state, struct text subject,
                                        struct text pattern, size_t from) {
    return run_matcher(state, subject, pattern, from, state->mode);
}

static ALWAYS_INLINE double first_match(struct layer_state *state, struct text subject,
                                        struct text pattern, size_t from) {
    return fails_at_once(subject, pattern, from, MODE_BYTES)
               ? 0
               : match_bytes(state, subject, pattern, from);
}

/* Whether the layer may add one more pattern to the mode's literals. */
static ALWAYS_INLINE bool has_room_for_literal(const struct layer_state *state, int size) {
    enum { LONGEST_LITERAL = 32, MOST_LITERALS = 256 };
    return size <= LONGEST_LITERAL && state->literals < MOST_LITERALS;
}

static double find(struct layer_state *state, const char *s, int len, const char *pattern, int size,
                   double init) {
    size_t from;
    if (is_not_compiled(state, RETURN_ADDRESS()))
        return NOT_COMPILED;
    if (!read_init(init, len, &from))
        return HAND_OVER;
    if (!has_no_specials(text_of(pattern, size)))
        return first_match(state, text_of(s, len), text_of(pattern, size), from);
    if (UNLIKELY(has_room_for_literal(state, size))) {
        state->literals++;
        return IS_LITERAL;
    }
    size_t at = faststr_index(s + from, (size_t)len - from, pattern, (size_t)size);
    return at == FASTSTR_NPOS ? 0 : pack(from + at, (size_t)size, 0);
}

static double match(struct layer_state *state, const char *s, int len, const char *pattern,
                    int size, double init) {
    size_t from;
    if (is_not_compiled(state, RETURN_ADDRESS()))
        return NOT_COMPILED;
    if (!read_init(init, len, &from))
        return HAND_OVER;
    return first_match(state, text_of(s, len), text_of(pattern, size), from);
}

/* One step of gmatch, which moves the cursor unless it refuses. No matcher is kept from step to
 * step, so the time bound holds only while each takes steps in proportion to how far it comes. One
 * that does not is handed over. So is a leading ^, which is literal here and an anchor in `match`:
 * `latest` could not tell those two meanings of one pattern apart. */
static ALWAYS_INLINE double take_step(struct layer_state *state, int *cursor, struct text subject,
                                      struct text pattern, enum pattern_mode mode) {
    if (UNLIKELY(*cursor == TAKEN_OVER || *pattern.data == '^'))
        return HAND_OVER;
    struct matcher matcher;
    struct found found;
    size_t from = offset_of_cursor(*cursor, mode);
    struct cache_row *row =
        start_matcher(state->cache, &matcher, subject, pattern, from, false, mode);
    resume_at(&matcher, *cursor, mode);
    enum outcome outcome = faststr_pattern_next(&matcher, &found);
    if (UNLIKELY(outcome > PATTERN_MATCH))
        return outcome == PATTERN_NEEDS_PLAN ? WANTS_PLAN : HAND_OVER;
    count_towards_plan(row, &matcher);
    if (outcome == PATTERN_MISS) {
        *cursor = (int)subject.len + 1 + (mode != MODE_BYTES); /* see resume_at */
        return 0;
    }
    size_t end = (size_t)(found.match.end - matcher.subject.start);
    if (UNLIKELY(matcher.plan && matcher.steps > ordinary_steps(&matcher.source, end - from)))
        return HAND_OVER;
    double packed = pack_match(state, &found, subject.data, pattern.data);
    if (LIKELY(packed > 0))
        *cursor = (int)end + (mode != MODE_BYTES || found.match.end == found.match.start);
    return packed;
}

static double next_match(struct layer_state *state, struct cursors *cursors, int number,
                         const char *s, int len, const char *pattern, int size) {
    if (is_not_compiled(state, RETURN_ADDRESS()))
        return NOT_COMPILED;
    return take_step(state, &cursors->offsets[number], text_of(s, len), text_of(pattern, size),
                     MODE_BYTES);
}

/* ---- The same over characters ---- */

static ALWAYS_INLINE double first_character_match(struct layer_state *state, struct text subject,
                                                  struct text pattern, size_t from) {
    from = between_characters(subject, from);
    return fails_at_once(subject, pattern, from, state->mode)
               ? 0
               : match_characters(state, subject, pattern, from);
}

static ALWAYS_INLINE double find_characters(struct layer_state *state, struct text subject,
                                            struct text needle, size_t from) {
    size_t left = subject.len - from;
    if (state->mode == MODE_CHARACTERS) {
        size_t at = faststr_index(subject.data + from, left, needle.data, needle.len);
        if (at == FASTSTR_NPOS)
            return 0;
        return are_whole_characters(subject, from + at, needle.len) ? pack(from + at, needle.len, 0)
                                                                    : HAND_OVER;
    }
    if (needle.len > LONGEST_RECENT)
        return HAND_OVER;
    faststr_range match = faststr_unicode_index(recent_finder(state->cache->recent, needle, left),
                                                subject.data, subject.len, from, subject.len);
    return match.start == FASTSTR_NPOS ? 0 : pack(match.start, match.end - match.start, 0);
}

static double utf8_find(struct layer_state *state, const char *s, int len, const char *pattern,
                        int size, double init, int is_plain) {
    size_t from;
    if (is_not_compiled(state, RETURN_ADDRESS()))
        return NOT_COMPILED;
    if (!read_init(init, len, &from))
        return HAND_OVER;
    if (!is_plain && !has_no_specials(text_of(pattern, size)))
        return first_character_match(state, text_of(s, len), text_of(pattern, size), from);
    /* Wherever the bytes of a well-formed text lie, they are whole characters. */
    if (UNLIKELY(state->mode == MODE_CHARACTERS && !is_plain && size > 0 &&
                 has_room_for_literal(state, size)) &&
        faststr_utf8_valid_prefix(pattern, (size_t)size) == (size_t)size) {
        state->literals++;
        return IS_LITERAL;
    }
    return find_characters(state, text_of(s, len), text_of(pattern, size), from);
}

static double utf8_match(struct layer_state *state, const char *s, int len, const char *pattern,
                         int size, double init) {
    size_t from;
    if (is_not_compiled(state, RETURN_ADDRESS()))
        return NOT_COMPILED;
    if (!read_init(init, len, &from))
        return HAND_OVER;
    return first_character_match(state, text_of(s, len), text_of(pattern, size), from);
}

static double utf8_next_match(struct layer_state *state, struct cursors *cursors, int number,
                              const char *s, int len, const char *pattern, int size) {
    if (is_not_compiled(state, RETURN_ADDRESS()))
        return NOT_COMPILED;
    return take_step(state, &cursors->offsets[number], text_of(s, len), text_of(pattern, size),
                     state->mode);
}

/* ---- Literal text ---- */

/* The position of the first match, or 0. */
static int plain_index(struct layer_state *state, const char *s, int len, const char *needle,
                       int size, double init) {
    size_t from;
    if (is_not_compiled(state, RETURN_ADDRESS()))
        return NOT_COMPILED;
    if (!read_init(init, len, &from))
        return HAND_OVER;
    size_t at = faststr_index(s + from, (size_t)len - from, needle, (size_t)size);
    return at == FASTSTR_NPOS ? 0 : (int)(from + at) + 1;
}

static int nocase_contains(struct layer_state *state, const char *s, int len, const char *needle,
                           int size) {
    if (is_not_compiled(state, RETURN_ADDRESS()))
        return NOT_COMPILED;
    if (size > LONGEST_RECENT)
        return HAND_OVER;
    const faststr_unicode_finder *finder =
        recent_finder(state->cache->recent, text_of(needle, size), (size_t)len);
    return faststr_unicode_index(finder, s, (size_t)len, 0, (size_t)len).start != FASTSTR_NPOS;
}

static ALWAYS_INLINE bool are_equal(const char *a, const char *b, int size) {
    return !size || (*a == *b && faststr_mismatch(a, b, (size_t)size) == FASTSTR_NPOS);
}

static int startswith(struct layer_state *state, const char *s, int len, const char *part,
                      int size) {
    if (is_not_compiled(state, RETURN_ADDRESS()))
        return NOT_COMPILED;
    return size <= len && are_equal(s, part, size);
}

static int endswith(struct layer_state *state, const char *s, int len, const char *part, int size) {
    if (is_not_compiled(state, RETURN_ADDRESS()))
        return NOT_COMPILED;
    return size <= len && are_equal(s + len - size, part, size);
}

/* What is left of the text without the blanks at its ends, packed. */
static double trim(struct layer_state *state, const char *s, int len) {
    if (is_not_compiled(state, RETURN_ADDRESS()))
        return NOT_COMPILED;
    struct text kept = trimmed(text_of(s, len), &faststr_lua_blanks, true, true);
    return pack((size_t)(kept.data - s), kept.len, 0);
}

/* One step of lines, which moves the cursor unless it refuses. */
static double next_line(struct layer_state *state, struct cursors *cursors, int number,
                        const char *s, int len) {
    if (is_not_compiled(state, RETURN_ADDRESS()))
        return NOT_COMPILED;
    int *cursor = &cursors->offsets[number];
    if (*cursor == len)
        return 0;
    struct text rest = text_of(s + *cursor, len - *cursor);
    double packed = pack((size_t)*cursor, take_line(&rest).len, 0);
    if (LIKELY(packed > 0))
        *cursor = (int)(rest.data - s);
    return packed;
}

/* 0 if the item does not match. layer.lua has made sure that `query` is one. */
static int fuzzy_score(struct layer_state *state, const faststr_fuzzy *query, const char *s,
                       int len) {
    if (is_not_compiled(state, RETURN_ADDRESS()))
        return NOT_COMPILED;
    return faststr_fuzzy_score(query, s, (size_t)len);
}

/* ---- A set of patterns ---- */

/* layer.lua has checked the type of `set`. To ask `capture` for this match's captures, it passes
 * the set in place of a pattern, and `init` in place of the match's start. */
static double set_index(struct layer_state *state, const struct searcher *set, const char *s,
                        int len, double init) {
    size_t from;
    if (is_not_compiled(state, RETURN_ADDRESS()))
        return NOT_COMPILED;
    if (!set->spare || init < 1 || !read_init(init, len, &from))
        return HAND_OVER;
    faststr_scratch *scratch = set->spare->scratch;
    faststr_scratch_allow(scratch, *set->max_steps);
    faststr_match match = faststr_patterns_index(scratch, s, (size_t)len, from, (size_t)len);
    if (match.start == FASTSTR_NPOS)
        return faststr_scratch_status(scratch) ? HAND_OVER : 0;

    faststr_range captures[FASTSTR_MAX_CAPTURES];
    size_t count = faststr_scratch_captures(scratch, captures);
    uint64_t length = match.end - match.start, distance = match.start - from;
    if (UNLIKELY(count > MOST_SET_CAPTURES || (length | distance) >> SET_FIELD_BITS))
        return HAND_OVER;
    if (count) {
        state->latest.subject = s;
        state->latest.pattern = (const char *)set;
        state->latest.first = (int)init;
    }
    for (size_t i = 0; i < count; i++)
        state->latest.captures[i] = pack_capture(
            captures[i].start,
            captures[i].end == FASTSTR_NPOS ? SIZE_MAX : captures[i].end - captures[i].start);
    return (double)(int64_t)(length | distance << SET_FIELD_BITS |
                             (uint64_t)match.word << 2 * SET_FIELD_BITS |
                             (uint64_t)count << CAPTURES_SHIFT);
}

/* ---- A searcher's iterator ---- */

/* A batch that is still being filled has no match left. */
static double take_batched_match(struct layer_state *state, struct matches *matches) {
    if (is_not_compiled(state, RETURN_ADDRESS()))
        return NOT_COMPILED;
    if (matches->taken >= matches->found)
        return HAND_OVER;
    faststr_match match = matches->batch[matches->taken];
    uint64_t start = match.start, length = match.end - match.start, number = match.word;
    if (length >> BATCHED_LENGTH_BITS | start >> BATCHED_START_BITS | number >> BATCHED_NUMBER_BITS)
        return HAND_OVER;
    matches->taken++;
    return (double)(int64_t)(length | (start | number << BATCHED_START_BITS)
                                          << BATCHED_LENGTH_BITS);
}

#define STRING ", const char *, int"
#define CALL(result, name, parameters)                                                             \
    { #name, #result " (**)(void *" parameters ")", (void (*)(void))(name) }

const struct ffi_call faststr_lua_ffi_calls[] = {
    CALL(int, meet_interpreter, ""),
    CALL(int, claim, ""),
    CALL(double, capture, ", const char *, const char *, int, int"),
    CALL(double, find, STRING STRING ", double"),
    CALL(double, match, STRING STRING ", double"),
    CALL(double, next_match, ", void *, int" STRING STRING),
    CALL(double, utf8_find, STRING STRING ", double, int"),
    CALL(double, utf8_match, STRING STRING ", double"),
    CALL(double, utf8_next_match, ", void *, int" STRING STRING),
    CALL(int, plain_index, STRING STRING ", double"),
    CALL(int, nocase_contains, STRING STRING),
    CALL(int, startswith, STRING STRING),
    CALL(int, endswith, STRING STRING),
    CALL(double, trim, STRING),
    CALL(double, next_line, ", void *, int" STRING),
    CALL(int, fuzzy_score, ", void *" STRING),
    CALL(double, set_index, ", void *" STRING ", double"),
    CALL(double, take_batched_match, ", void *"),
    {NULL, NULL, NULL}};
#endif

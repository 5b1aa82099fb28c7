#include "patterns.h"

struct planned plan_pattern(const char *pattern, enum pattern_mode mode) {
    struct source source = pattern_source(pattern, strlen(pattern), true, &lua_54_dialects[mode]);
    size_t room = faststr_pattern_room(&source);
    struct plan *plan = (struct plan *)allocate(room);
    faststr_pattern_parse(plan, room, &source);
    faststr_pattern_optimise(plan);
    return (struct planned){source, plan};
}

struct matches match_planned(struct planned planned, const char *text, size_t len) {
    struct matcher matcher;
    struct found found;
    struct matches matches = {0, 0};
    void *memory = NULL;
    matcher_start(&matcher, planned.source, text, len, 0);
    matcher_give_plan(&matcher, planned.plan);
    for (enum outcome outcome; (outcome = faststr_pattern_next(&matcher, &found));) {
        if (outcome == PATTERN_MATCH) {
            matches.sum_of_ends +=
                (size_t)(found.match.start - matcher.subject.start) + span_length(found.match);
            matches.count++;
        } else {
            free(memory);
            memory = allocate(faststr_pattern_memory_size(&matcher));
            faststr_pattern_give_memory(&matcher, memory);
        }
    }
    free(memory);
    return matches;
}

struct jitted jit_regex(const char *regex, uint32_t options) {
    int fault;
    size_t offset;
    pcre2_code *code = pcre2_compile((PCRE2_SPTR)regex, PCRE2_ZERO_TERMINATED,
                                     PCRE2_DOTALL | options, &fault, &offset, NULL);
    if (!code || pcre2_jit_compile(code, PCRE2_JIT_COMPLETE))
        fail("PCRE2 cannot compile", regex);
    return (struct jitted){code, pcre2_match_data_create_from_pattern(code, NULL)};
}

void free_jitted(struct jitted jitted) {
    pcre2_match_data_free(jitted.data);
    pcre2_code_free(jitted.code);
}

struct matches match_jitted(struct jitted jitted, const char *text, size_t len) {
    const PCRE2_SIZE *match = pcre2_get_ovector_pointer(jitted.data);
    struct matches matches = {0, 0};
    for (size_t from = 0;
         pcre2_jit_match(jitted.code, (PCRE2_SPTR)text, len, from, 0, jitted.data, NULL) > 0;
         from = match[1]) {
        matches.sum_of_ends += match[1];
        matches.count++;
    }
    return matches;
}

char *unescaped(const char *written) {
    char *copy = allocate(strlen(written) + 1), *to = copy;
    for (; *written; written++)
        *to++ = *written != '\\' ? *written : *++written == 'n' ? '\n' : '\t';
    *to = '\0';
    return copy;
}

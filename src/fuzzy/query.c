/* Splits a query into terms, and reads their operators. */
#include "query.h"
#include "costs.h"

enum { KEYS_PER_BYTE = MOST_KEYS / 3 }; /* the character with the most has three bytes */

static size_t most_keys(size_t len) {
    return min_size(len * KEYS_PER_BYTE, FASTSTR_MAX_QUERY_KEYS);
}

/* With the phrase. */
static size_t most_terms(size_t len) {
    return (min_size(len, FASTSTR_MAX_QUERY_KEYS) + 1) / 2 + 1;
}

/* The query is followed by its terms, their keys, the phrase's keys, its record and its text. */
size_t faststr_fuzzy_size(size_t len) {
    len = min_size(len, FASTSTR_MAX_QUERY_BYTES);
    return sizeof(faststr_fuzzy) + most_terms(len) * sizeof(struct term) +
           2 * most_keys(len) * sizeof(struct term_key) + RECORD_ROOM(most_keys(len)) + len;
}

struct parser {
    struct span rest;
    faststr_fuzzy_options options;
    bool has_surrogates;
    struct term *terms;
    size_t term_count;
    struct term_key *next_key;
};

/* The size of the white space at `at`, or 0. U+FEFF is in the table of blanks, but is none. */
static size_t blank_size(const uint8_t *at, const uint8_t *end) {
    struct character c = character_at(at, end, UTF8);
    return c.code != 0xFEFF && class_in(&faststr_unicode_blank, c.code) ? c.size : 0;
}

static bool is_escaped_space(const struct parser *parser, const uint8_t *at, const uint8_t *end) {
    return parser->options.operators && end - at >= 2 && at[0] == '\\' && at[1] == ' ';
}

/* The text up to the next white space, which may be none. */
static struct span take_token(struct parser *parser) {
    const uint8_t *at = parser->rest.start, *end = parser->rest.end;
    while (at < end && !blank_size(at, end))
        at += is_escaped_space(parser, at, end) ? 2 : character_at(at, end, UTF8).size;
    struct span token = {parser->rest.start, at};
    parser->rest.start = at < end ? at + blank_size(at, end) : end;
    return token;
}

static bool strip(struct span *token, uint8_t sign, bool from_end) {
    bool has_it = span_length(*token) && (from_end ? token->end[-1] : *token->start) == sign;
    *token = without(*token, has_it, from_end);
    return has_it;
}

/* As in fzf, a negated term is exact, and a quote turns exactness the other way. */
static void strip_operators(struct term *term, struct span *token) {
    term->is_negated = strip(token, '!', false);
    bool is_quoted = strip(token, '\'', false);
    term->is_prefix = !is_quoted && strip(token, '^', false);
    term->is_suffix = strip(token, '$', true);
    term->is_exact = term->is_prefix || term->is_suffix || is_quoted != term->is_negated;
}

/* Stores the token's marked keys, and returns how many. The backslash of an escape has none. */
static size_t keys_of_token(const struct parser *parser, struct span token, uint32_t *keys) {
    size_t count = 0;
    while (token.start < token.end) {
        struct span part = {token.start + is_escaped_space(parser, token.start, token.end), NULL};
        for (part.end = part.start; part.end < token.end; part.end++)
            if (is_escaped_space(parser, part.end, token.end))
                break;
        token.start = part.end;
        count += faststr_take_marked_keys(&part, parser->has_surrogates, keys + count,
                                          FASTSTR_MAX_QUERY_KEYS - count, NULL);
    }
    return count;
}

static void start_term(struct parser *parser, struct term *term) {
    *term = (struct term){.keys = parser->next_key,
                          .is_ascii = true,
                          .is_letters = true,
                          .is_for_paths = parser->options.paths};
    memset(term->last_in_class, -1, sizeof term->last_in_class);
}

static void append_key(struct parser *parser, struct term *term, struct term_key key) {
    key.earlier_in_class = term->last_in_class[key.class];
    term->last_in_class[key.class] = (int16_t)term->count++;
    term->is_ascii &= key.symbol < 0x80;
    term->is_letters &= is_letter_symbol(key.symbol);
    term->matches_case |= key.matches_case;
    *parser->next_key++ = key;
}

static void append_marked_keys(struct parser *parser, struct term *term, const uint32_t *keys,
                               size_t count) {
    bool matches_case = false;
    for (size_t i = 0; i < count; i++)
        matches_case |= parser->options.smartcase && keys[i] & trait_mark(CAPITAL);
    for (size_t i = 0; i < count; i++) {
        uint8_t symbol = symbol_of(keys[i] & KEY_MASK);
        append_key(parser, term,
                   (struct term_key){.symbol = symbol,
                                     .class = (uint8_t)class_of_symbol(symbol),
                                     .traits = (uint8_t)(keys[i] >> TRAIT_SHIFT),
                                     .matches_case = matches_case && !(keys[i] & CONTINUATION),
                                     .page = (uint16_t)((keys[i] & KEY_MASK) >> PAGE_SHIFT)});
    }
}

/* Returns false for a token that has no keys. */
static bool add_term(struct parser *parser, struct span token) {
    struct term term;
    start_term(parser, &term);
    if (parser->options.operators)
        strip_operators(&term, &token);
    uint32_t keys[FASTSTR_MAX_QUERY_KEYS];
    append_marked_keys(parser, &term, keys, keys_of_token(parser, token, keys));
    if (!term.count)
        return false;
    if (!term.is_exact && !term.is_negated)
        term.typos = min_size(parser->options.typos, term.count / 4);
    parser->terms[parser->term_count++] = term;
    return true;
}

static void add_terms(struct parser *parser) {
    if (parser->options.operators) /* an escape that is still being typed */
        strip(&parser->rest, '\\', true);
    for (bool follows_bar = false; parser->rest.start < parser->rest.end;) {
        struct span token = take_token(parser);
        if (parser->options.operators && span_length(token) == 1 && *token.start == '|') {
            follows_bar = parser->term_count > 0;
        } else if (add_term(parser, token) && follows_bar) {
            parser->terms[parser->term_count - 2].has_alternative = true;
            follows_bar = false;
        }
    }
}

/* Returns NULL unless several terms are sought, and none of those has an operator. */
static const struct term *add_phrase(struct parser *parser) {
    struct term *phrase = &parser->terms[parser->term_count];
    start_term(parser, phrase);
    size_t sought = 0;
    for (const struct term *term = parser->terms; term < phrase; term++) {
        if (term->has_alternative || (term->is_exact && !term->is_negated))
            return NULL;
        if (term->is_negated)
            continue;
        for (size_t i = 0; i < term->count; i++)
            append_key(parser, phrase, term->keys[i]);
        struct term_key *first = parser->next_key - term->count;
        if (sought++)
            first->follows_term = first[-1].precedes_term = true;
    }
    phrase->is_last = true;
    return sought > 1 ? phrase : NULL;
}

/* Sets `is_first`, or else `is_last`, in the terms up to the first that is sought and in that
 * one's alternatives. Returns whether any term is sought. */
static bool mark_outer_terms(struct term *terms, size_t count, bool last) {
    bool is_sought = false;
    for (size_t passed = 0; passed < count; passed++) {
        struct term *term = &terms[mirrored(passed, 1, count, last)];
        if (is_sought && !(last ? term : term - 1)->has_alternative)
            break;
        *(last ? &term->is_last : &term->is_first) = true;
        is_sought |= !term->is_negated;
    }
    return is_sought;
}

/* From a folder, a query's only term must end there or reach the name. With no gap, that takes a
 * slash. */
static int32_t least_from_folder(const struct term *term) {
    bool has_slash = false;
    for (size_t i = 0; i < term->count; i++)
        has_slash |= term->keys[i].symbol == '/' || term->keys[i].symbol == '\\';
    bool pays_more = term->is_first && term->is_last && !has_slash;
    return START_IN_FOLDER + (pays_more ? (int32_t)min_size(END_IN_FOLDER, GAP_TO_NEXT_WORD) : 0);
}

faststr_status faststr_parse_query(faststr_fuzzy **result, void *memory, struct span text,
                                   faststr_fuzzy_options options, bool has_surrogates) {
    size_t len = span_length(text);
    *result = NULL;
    if (options.typos > FASTSTR_MAX_TYPOS)
        return FASTSTR_TOO_MANY_TYPOS;
    if (len > FASTSTR_MAX_QUERY_BYTES)
        return FASTSTR_QUERY_TOO_LONG;
    union record_room room;
    struct item_reader whole;
    read_text(&whole, text, &room, has_surrogates);
    if (whole.record->count > FASTSTR_MAX_QUERY_KEYS)
        return FASTSTR_QUERY_TOO_LONG;

    faststr_fuzzy *query = memory;
    struct term *terms = (struct term *)(query + 1);
    struct term_key *keys = (struct term_key *)(terms + most_terms(len));
    uint8_t *record = (uint8_t *)(keys + 2 * most_keys(len));
    uint8_t *copy = record + RECORD_ROOM(most_keys(len));
    struct parser parser = {text, options, has_surrogates, terms, 0, keys};
    add_terms(&parser);
    mark_outer_terms(terms, parser.term_count, true);
    *query = (faststr_fuzzy){.terms = terms,
                             .term_count = parser.term_count,
                             .paths = options.paths,
                             .has_surrogates = has_surrogates,
                             .seeks_something = mark_outer_terms(terms, parser.term_count, false),
                             .top_score = SCORE_PER_KEY * (int32_t)(parser.next_key - keys + 1),
                             .text = {memcpy(copy, text.start, len), copy + len},
                             .record = memcpy(record, whole.record, record_size(whole.record))};
    for (size_t i = 0; i < parser.term_count; i++)
        terms[i].least_from_folder = least_from_folder(&terms[i]);
    query->phrase = add_phrase(&parser);
    *result = query;
    return FASTSTR_OK;
}

faststr_status faststr_fuzzy_init(faststr_fuzzy **result, void *memory, const char *text,
                                  size_t len, const faststr_fuzzy_options *options) {
    faststr_fuzzy_options none = {0};
    return faststr_parse_query(result, memory, span_of(text, len, UTF8), options ? *options : none,
                               false);
}

/* The fallback, for a text in which walks down the trie are mostly wasted. It reads each key once.
 *
 * The keys of a word need not be a match: "sss" has none in "ßß", where it would start or end
 * inside a letter. Only the text can tell. So the links (trie/links.c) give the longest word at
 * every start, in order, counting in keys. Cursors then find the characters at the word's ends. If
 * the word is refused, the next shorter one at that start is tried. For "sss" in "ßßß":
 *
 *     start, in keys   start cursor        end cursor
 *     0                before the first ß  stops after the first ß, as key 3 is inside the second
 *     1                stays: key 1 is     is not asked
 *                      inside that ß
 *     2                after the first ß   stops after the second
 *
 * There are few end cursors, and a scan keeps only the furthest from call to call. So text is read
 * again where several long words keep being refused, as docs/dictionary.md warns. The links leave
 * out the words that FORBIDS_END shows will be, so with SIMPLE_KEYS that takes a rare text. */
#include "scan.h"

void faststr_start_automaton(struct scan *scan, size_t size) {
    const struct key_map *map = &scan->dictionary->map;
    if (map->kind != UNIT_KEYS)
        scan->at = to_boundary(scan->text, scan->at, map->encoding, false);
    struct cursor start = cursor_at(scan->at, 0);
    scan->turn.automaton =
        (struct automaton){.read = scan->at, .start = start, .furthest_end = start};
    scan->method = BY_AUTOMATON;
    scan->until = ahead(scan, size);
}

/* ---- Trying the words at a start ---- */

/* Words of different lengths need different cursors. The first is the furthest on. */
enum { END_CURSORS = 16 };

static void start_ends(struct cursor *ends, const struct automaton *automaton) {
    for (size_t i = 0; i < END_CURSORS; i++)
        ends[i] = i ? automaton->start : automaton->furthest_end;
}

/* The furthest of the `ends` that has not passed `keys`, or NULL. They stay in order. */
static struct cursor *cursor_for(struct cursor *ends, const struct cursor *start, uint64_t keys) {
    for (struct cursor *end = ends; end < ends + END_CURSORS; end++) {
        if (end->keys <= start->keys)
            *end = *start;
        if (end->keys <= keys)
            return end;
    }
    return NULL;
}

/* `word` is the longest that starts `offset` keys into the node's text, or NO_WORD. */
static void try_words(struct scan *scan, struct results *results, struct cursor *ends,
                      uint32_t offset, uint32_t word) {
    const struct key_map *map = &scan->dictionary->map;
    const struct trie *trie = &scan->dictionary->trie;
    struct automaton *automaton = &scan->turn.automaton;
    struct cursor *start = &automaton->start;
    uint64_t first = automaton->origin + offset;
    if (word == NO_WORD || !move_cursor(map, start, scan->end, first, false))
        return;
    move_to_key(map, start, scan->end, false);
    if (start->at < scan->at || !may_start(map, scan->text, start->at))
        return;
    for (; word != NO_WORD; word = trie->words[word].shorter) {
        uint32_t node = trie->words[word].node, depth = trie->links[node].depth;
        struct cursor *end = cursor_for(ends, start, first + depth);
        if (!end) {
            faststr_walk(scan, results, start->at, depth);
            return;
        }
        if (move_cursor(map, end, scan->end, first + depth, false) &&
            settle_end(map, scan->text, scan->end, &end->at, trie->labels[node] & LABEL_KEY)) {
            report(scan, results, (struct span){start->at, end->at}, word);
            return;
        }
    }
}

/* ---- Reading the text ---- */

/* The keys of the character at `read`. */
struct lookahead {
    const uint8_t *end; /* of that character; if it is no further on, they have yet to be read */
    size_t count;
    uint32_t keys[MOST_KEYS];
};

/* The next key, or NO_KEY at the end of the text. */
static uint32_t peek(struct scan *scan, struct lookahead *next) {
    const struct key_map *map = &scan->dictionary->map;
    struct automaton *automaton = &scan->turn.automaton;
    while (next->end <= automaton->read) {
        struct span rest = {automaton->read, scan->end};
        if (!span_length(rest))
            return NO_KEY;
        next->count = take_keys(map, map->encoding, &rest, next->keys, false);
        next->end = rest.start;
        automaton->read = next->count ? automaton->read : rest.start;
    }
    return next->keys[automaton->keys_taken];
}

/* For a text that lets a match end where the trie forbids it, so that the links may lack a word.
 * With the whole-word option, the keys of "a" and a soft hyphen seem to be inside a word; but if a
 * space follows, the word ends after the a. A walk then decides the node's own start, and the
 * automaton begins again at the next place where a match may. */
static void walk_instead(struct scan *scan, struct results *results, struct cursor *ends) {
    const struct key_map *map = &scan->dictionary->map;
    struct cursor *start = &scan->turn.automaton.start;
    move_cursor(map, start, scan->end, scan->turn.automaton.origin, false);
    move_to_key(map, start, scan->end, false);
    if (start->at >= scan->at)
        faststr_walk(scan, results, start->at, SIZE_MAX);
    if (start->at >= scan->at)
        scan->at = start->at + unit_bytes(map->encoding);
    struct span rest = {to_boundary(scan->text, scan->at, map->encoding, false), scan->end};
    while (rest.start < rest.end && !may_start(map, scan->text, rest.start))
        take_character(&rest, map->encoding, false);
    scan->at = rest.start;
    scan->methods |= AUTOMATON_WALKED;
    faststr_start_automaton(scan, scan->until > scan->at ? (size_t)(scan->until - scan->at) : 0);
    start_ends(ends, &scan->turn.automaton);
}

/* Takes the next key; or if the node has no child for it, tries the words at its own start. */
static void step(struct scan *scan, struct results *results, struct cursor *ends,
                 struct lookahead *next) {
    const struct trie *trie = &scan->dictionary->trie;
    struct automaton *automaton = &scan->turn.automaton;
    uint32_t node = automaton->node, key = peek(scan, next), child = child_of(trie, node, key);
    const uint8_t *here = automaton->read;
    if (trie->labels[child] & FORBIDS_END && settle_end(&scan->dictionary->map, scan->text, here,
                                                        &here, trie->labels[node] & LABEL_KEY)) {
        walk_instead(scan, results, ends);
        next->end = automaton->read;
    } else if (!child && node) {
        try_words(scan, results, ends, 0, trie->longest[node]);
        automaton->has_failed = true;
        automaton->tried = 0;
    } else if (key != NO_KEY) {
        automaton->node = child;
        automaton->origin += !child;
        if (++automaton->keys_taken == next->count) {
            automaton->keys_taken = 0;
            automaton->read = next->end;
        }
    }
}

/* Tries the next output of the node that has failed. After the last, it follows the link. */
static void try_output(struct scan *scan, struct results *results, struct cursor *ends) {
    const struct trie *trie = &scan->dictionary->trie;
    struct automaton *automaton = &scan->turn.automaton;
    const struct link *link = &trie->links[automaton->node];
    const struct output *output = next_output(trie, link->last_output, automaton->tried);
    if (output) {
        try_words(scan, results, ends, automaton->tried = output->offset, output->word);
        return;
    }
    automaton->origin += link->depth - trie->links[link->failure].depth;
    automaton->node = link->failure;
    automaton->has_failed = false;
}

void faststr_scan_by_automaton(struct scan *scan, struct results *results) {
    struct automaton *automaton = &scan->turn.automaton;
    struct cursor ends[END_CURSORS];
    start_ends(ends, automaton);
    struct lookahead next = {.end = automaton->read};
    while (scan->method == BY_AUTOMATON && results->count < results->capacity) {
        if (automaton->has_failed) {
            try_output(scan, results, ends);
        } else if (automaton->node || automaton->keys_taken || automaton->read < scan->until) {
            step(scan, results, ends, &next);
        } else {
            scan->at = scan->at > automaton->read ? scan->at : automaton->read;
            scan->method = BY_FILTER;
            scan->methods |= scan->at < scan->end ? AUTOMATON_GAVE_BACK : 0;
        }
    }
    automaton->furthest_end = ends[0];
}

/* The fallback for a text that wastes the trie walks: it reads each symbol once. links.c says how.
 */
#include "scan.h"

/* Moves `at` on to so many symbols from the start of the node that is being settled. */
static void pass_to(struct scan *scan, uint32_t offset) {
    unsigned flags = scan->dictionary->flags;
    size_t count = offset - scan->passed;
    scan->passed = offset;
    if (alphabet_of(flags) == KEYS)
        scan->at = past_accents(faststr_skip_keys(scan->at, scan->end, count, flags, false),
                                scan->end, text_encoding(flags), flags);
    else
        scan->at += count * unit_bytes(text_encoding(flags));
}

static void report_inner(struct scan *scan, struct results *results) {
    struct inner inner = scan->dictionary->inners[scan->inner++];
    pass_to(scan, inner.offset & ~FIRST_INNER);
    const uint8_t *start = scan->at;
    pass_to(scan, scan->passed + scan->dictionary->links[inner.node].depth);
    report(scan, results, start, scan->at, &scan->dictionary->words[inner.node]);
}

static void settle(struct scan *scan) {
    const struct link *links = scan->dictionary->links, *link = &links[scan->node];
    scan->inner = scan->inners_end = link->inners_end;
    while (scan->inner && !(scan->dictionary->inners[--scan->inner].offset & FIRST_INNER))
        continue;
    scan->settled = link->depth - links[link->rest].depth;
    scan->passed = 0;
    scan->node = link->rest;
}

static void give_back(struct scan *scan, enum engine why) {
    scan->until = NULL;
    scan->engines |= why;
}

/* Reads a symbol, or settles the node for want of a child. */
static void step(struct scan *scan, struct results *results) {
    const faststr_dictionary *dictionary = scan->dictionary;
    unsigned flags = dictionary->flags;
    enum encoding encoding = text_encoding(flags);
    const uint8_t *next = scan->read;
    uint32_t label = dictionary->labels[scan->node];
    uint32_t symbol = next < scan->end
                          ? take_symbol(&next, scan->end, alphabet_of(flags), encoding, flags)
                          : NO_KEY;
    bool splits = flags & FASTSTR_WORD && splits_word(scan->text, scan->read, encoding);
    uint32_t child = scan->node || !splits ? child_of(dictionary, scan->node, symbol) : 0;
    if (child && scan->node && splits != ((dictionary->labels[child] & IS_MID_WORD) != 0)) {
        /* The text has the edge of a word where the listed word does not, or the other way round,
         * so the links do not hold. docs/dictionary.md lists the rare texts that do this. */
        scan->not_before = next;
        give_back(scan, AUTOMATON_GAVE_UP);
    } else if (child || !scan->node) {
        scan->read = past_accents(next, scan->end, encoding, flags);
        scan->at = child ? scan->at : scan->read;
        scan->node = child;
    } else if (label & IS_WORD && !splits) {
        report(scan, results, scan->at, scan->read, &dictionary->words[scan->node]);
        scan->node = 0;
    } else {
        settle(scan);
    }
}

void faststr_dictionary_run(struct scan *scan, struct results *results) {
    scan->engines |= BY_AUTOMATON;
    while (scan->until && results->count < results->capacity) {
        if (scan->inner < scan->inners_end) {
            report_inner(scan, results);
        } else if (scan->settled) {
            pass_to(scan, scan->settled);
            scan->settled = 0;
        } else if (!scan->node && scan->at >= scan->until) {
            give_back(scan, scan->at < scan->end ? AUTOMATON_GAVE_BACK : BY_AUTOMATON);
        } else {
            step(scan, results);
        }
    }
}

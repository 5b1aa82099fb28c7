/* Makes the trie an automaton for leftmost-longest matches, which never reads a symbol twice.
 *
 * Aho and Corasick's failure link is not enough for that: after the longest match at a node's
 * start, the rest of its text may hold more. So a link also lists them, as in Song and others'
 * LinMaxMatch. A node's link follows from its parent's by one step of the very search that will use
 * them. */
#include "dictionary.h"

/* While they are built, a child's list shares its parent's, and so leads back from its end. */
struct entry {
    struct inner inner;
    uint32_t previous, length;
};

struct linker {
    faststr_dictionary *dictionary;
    struct entry *entries; /* entry 0 is the empty list */
    size_t count, capacity;
};

static bool reserve(struct linker *linker, size_t extra) {
    if (extra <= linker->capacity - linker->count)
        return true;
    size_t capacity = 2 * linker->count + extra + 64;
    struct entry *entries = faststr_dictionary_take(linker->dictionary, capacity, sizeof *entries);
    if (!entries)
        return false;
    if (linker->entries)
        memcpy(entries, linker->entries, linker->count * sizeof *entries);
    faststr_dictionary_release(linker->dictionary, linker->entries, linker->capacity,
                               sizeof *entries);
    linker->entries = entries;
    linker->capacity = capacity;
    return true;
}

/* Appends to a list the matches that settling `node` gives: itself if `is_taken`, or else its own
 * list. Its text starts at `offset`. */
static bool append(struct linker *linker, uint32_t *list, uint32_t node, bool is_taken,
                   uint32_t offset) {
    uint32_t source = linker->dictionary->links[node].inners_end;
    uint32_t added = is_taken ? 1 : linker->entries[source].length;
    if (!reserve(linker, added))
        return false;
    struct entry *entries = linker->entries;
    uint32_t first = (uint32_t)linker->count, length = entries[*list].length;
    for (uint32_t i = added; i-- > 0; source = entries[source].previous) {
        struct inner inner = is_taken ? (struct inner){0, node} : entries[source].inner;
        entries[first + i] = (struct entry){
            {inner.offset + offset, inner.node}, i ? first + i - 1 : *list, length + i + 1};
    }
    linker->count += added;
    *list = added ? first + added - 1 : *list;
    return true;
}

/* Settles the parent, and then what is left of its text, until the node's symbol can go on from
 * there. */
static bool link_node(struct linker *linker, uint32_t node, uint32_t parent) {
    const faststr_dictionary *dictionary = linker->dictionary;
    const uint32_t *labels = dictionary->labels;
    struct link *links = dictionary->links;
    uint32_t symbol = labels[node] & SYMBOL, list = 0, rest = 0;
    bool splits = labels[node] & IS_MID_WORD;
    for (uint32_t open = parent; open && !rest;) {
        bool is_taken = labels[open] & IS_WORD && !splits;
        if (open == parent && !is_taken)
            list = links[parent].inners_end;
        else if (!append(linker, &list, open, is_taken, links[parent].depth - links[open].depth))
            return false;
        open = is_taken ? 0 : links[open].rest;
        rest = open || !splits ? child_of(dictionary, open, symbol) : 0;
    }
    links[node].rest = rest;
    links[node].inners_end = list;
    return true;
}

/* Links the nodes in order of depth. Until its turn, a node's `rest` is its parent, and its
 * `inners_end` is the next node of that depth. */
static bool link_all(struct linker *linker) {
    faststr_dictionary *dictionary = linker->dictionary;
    struct link *links = dictionary->links;
    for (uint32_t node = 1; node < dictionary->node_count; node++)
        links[node].rest = node - 1;
    for (size_t slot = 0; slot < dictionary->edge_slots; slot++)
        links[dictionary->edges[slot].child].rest = dictionary->edges[slot].parent;
    size_t depths = 1;
    for (uint32_t node = 1; node < dictionary->node_count; node++) {
        links[node].depth = links[links[node].rest].depth + 1;
        depths += links[node].depth == depths;
    }
    uint32_t *firsts = faststr_dictionary_take(dictionary, depths, sizeof *firsts);
    bool is_whole = firsts && reserve(linker, 1);
    linker->count = 1;
    for (uint32_t node = dictionary->node_count; is_whole && --node;) {
        links[node].inners_end = firsts[links[node].depth];
        firsts[links[node].depth] = node;
    }
    for (size_t depth = 1; is_whole && depth < depths; depth++) {
        for (uint32_t node = firsts[depth], next; is_whole && node; node = next) {
            next = links[node].inners_end;
            is_whole = link_node(linker, node, links[node].rest);
        }
    }
    faststr_dictionary_release(dictionary, firsts, depths, sizeof *firsts);
    return is_whole;
}

/* Lays out in a row each list that no other goes on from; the others are then its prefixes. Each
 * entry's `length` becomes where it ends there. */
static bool flatten(struct linker *linker) {
    const uint32_t extended = 0x80000000u; /* in a length */
    faststr_dictionary *dictionary = linker->dictionary;
    struct entry *entries = linker->entries;
    size_t total = 0;
    for (size_t i = linker->count; --i;) {
        entries[entries[i].previous].length |= extended;
        total += entries[i].length & extended ? 0 : entries[i].length;
    }
    if (!(dictionary->inners =
              faststr_dictionary_take(dictionary, total + 1, sizeof(struct inner))))
        return false;
    for (size_t i = linker->count, end = 0; --i;) {
        if (entries[i].length & extended)
            continue;
        uint32_t place = (uint32_t)(end += entries[i].length);
        for (struct entry *entry = &entries[i]; entry != entries;
             entry = &entries[entry->previous]) {
            entry->length = place | extended;
            dictionary->inners[--place] = entry->inner;
        }
        dictionary->inners[place].offset |= FIRST_INNER;
    }
    for (uint32_t node = 0; node < dictionary->node_count; node++) {
        uint32_t *list = &dictionary->links[node].inners_end;
        *list = entries[*list].length & ~extended;
    }
    return true;
}

bool faststr_dictionary_link(faststr_dictionary *dictionary) {
    struct linker linker = {dictionary, NULL, 0, 0};
    dictionary->links =
        faststr_dictionary_take(dictionary, dictionary->node_count, sizeof(struct link));
    bool is_whole = dictionary->links && link_all(&linker) && flatten(&linker);
    faststr_dictionary_release(dictionary, linker.entries, linker.capacity, sizeof *linker.entries);
    return is_whole;
}

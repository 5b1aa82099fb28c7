/* Makes the trie an automaton, which finds the longest word at every start and never reads a key
 * twice.
 *
 * A node fails when it has no child for the next key. Then no word can grow from its text's start,
 * and the search goes on from the longest suffix of that text which is in the trie: Aho and
 * Corasick's failure link. The starts before that suffix are settled too, and the node's outputs
 * are the longest word at each. For the words "abcde", "ab", "b", "c", "cy" and "dx":
 *
 *     node   longest   outputs           failure link
 *     ab     ab        none              b
 *     abc    ab        b at 1            c              c is not settled: it may grow into cy
 *     abcd   ab        b at 1, c at 2    d
 *
 * So in "abcdx", the x fails at "abcd". That offers "ab", "b" and "c", in order of their starts,
 * and goes on from "d" to "dx". The scan passes over "b", since it overlaps the match "ab".
 *
 * Each link is made from its parent's: for "abcd", start with the outputs and the failure link of
 * "abc". That is "c", which has no child d, so its word joins the outputs; and then the root does
 * have a child d. */
#include "trie.h"

/* An entry in a list of outputs. While the links are built, a child's list shares its parent's
 * entries, so lists are chained from their last entry back. */
struct entry {
    struct output output;
    uint32_t previous, length;
    uint32_t heavy_child; /* for flatten: the entry that follows this one in the array, or 0 */
};

struct linker {
    struct trie *trie;
    struct arena *arena;
    struct entry *entries; /* entry 0 is the empty list */
    size_t count, capacity;
};

static bool reserve(struct linker *linker, size_t extra) {
    if (extra <= linker->capacity - linker->count)
        return true;
    linker->capacity = 2 * linker->count + extra + 64;
    linker->entries =
        faststr_reallocate(linker->arena, linker->entries, linker->capacity, sizeof(struct entry));
    return linker->entries != NULL;
}

/* Appends `added` entries to a `list`, for the caller to fill. Returns the last, or NULL. */
static struct entry *extend_list(struct linker *linker, uint32_t *list, uint32_t added) {
    if (!reserve(linker, added))
        return NULL;
    struct entry *entries = linker->entries;
    for (; added; added--) {
        entries[linker->count] = (struct entry){{0, 0}, *list, entries[*list].length + 1, 0};
        *list = (uint32_t)linker->count++;
    }
    return &entries[*list];
}

/* Appends the `word` at a suffix's start, unless it is NO_WORD, and then the suffix's `outputs`.
 * The suffix starts `offset` keys into the text of the node that is being linked. */
static bool append(struct linker *linker, uint32_t *list, uint32_t word, uint32_t outputs,
                   uint32_t offset) {
    struct entry *last =
        extend_list(linker, list, (word != NO_WORD) + linker->entries[outputs].length);
    for (; last && outputs; outputs = linker->entries[outputs].previous, last--) {
        last->output = linker->entries[outputs].output;
        last->output.offset += offset;
    }
    if (last && word != NO_WORD)
        last->output = (struct output){offset, word};
    return last != NULL;
}

/* The longest word at the start of a node's text that may be a match, if the key with `label` comes
 * after that text. */
static uint32_t longest_before(const struct trie *trie, uint32_t node, uint32_t label) {
    uint32_t word = trie->longest[node];
    return trie->labels[node] & IS_WORD && label & FORBIDS_END ? trie->words[word].shorter : word;
}

/* Follows failure links from the parent, and gathers the words that each settles, until it comes to
 * a suffix that has a child for the node's key. The parent's own list is shared, and not copied. */
static bool link_node(struct linker *linker, uint32_t node, uint32_t parent) {
    struct trie *trie = linker->trie;
    struct link *links = trie->links;
    uint32_t label = trie->labels[node], list = links[parent].outputs_end, failure = 0;
    if (label & IS_WORD)
        trie->words[trie->longest[node]] =
            (struct word_link){node, longest_before(trie, parent, label)};
    else
        trie->longest[node] = longest_before(trie, parent, label);
    for (uint32_t suffix = parent; suffix;) {
        suffix = links[suffix].failure;
        if ((failure = child_of(trie, suffix, label & LABEL_KEY)))
            break;
        if (!append(linker, &list, longest_before(trie, suffix, label), links[suffix].outputs_end,
                    links[parent].depth - links[suffix].depth))
            return false;
    }
    links[node].failure = failure;
    links[node].outputs_end = list;
    return true;
}

/* Links the nodes in order of depth, since each link needs those of shallower nodes. To save
 * memory, a node's fields are borrowed until its turn: `failure` holds its parent, and
 * `outputs_end` holds the next node of the same depth. From its turn until flatten, `outputs_end`
 * is the last entry of its list. */
static bool link_all(struct linker *linker) {
    struct trie *trie = linker->trie;
    struct link *links = trie->links;
    /* A node's parent is the node before it, unless an edge says otherwise. */
    for (uint32_t node = 1; node < trie->node_count; node++)
        links[node].failure = node - 1;
    for (size_t slot = 0; slot < trie->edge_slots; slot++)
        links[trie->edges[slot].child].failure = trie->edges[slot].parent;
    size_t depths = 1;
    for (uint32_t node = 1; node < trie->node_count; node++) {
        links[node].depth = links[links[node].failure].depth + 1;
        depths += links[node].depth == depths;
    }
    uint32_t *firsts = faststr_allocate(linker->arena, depths, sizeof *firsts);
    bool allocated = firsts && reserve(linker, 1);
    linker->count = 1;
    for (uint32_t node = trie->node_count; allocated && --node;) {
        links[node].outputs_end = firsts[links[node].depth];
        firsts[links[node].depth] = node;
    }
    for (size_t depth = 1; allocated && depth < depths; depth++) {
        for (uint32_t node = firsts[depth], next; allocated && node; node = next) {
            next = links[node].outputs_end;
            allocated = link_node(linker, node, links[node].failure);
        }
    }
    faststr_release(linker->arena, firsts);
    return allocated;
}

/* The entries form a tree. An entry's heavy child is the one with the largest subtree, as in
 * a heavy-path decomposition. Returns how many entries are leaves. `length` is
 * reused for the subtrees' sizes. */
static size_t choose_heavy_children(struct entry *entries, size_t count) {
    size_t leaves = 0;
    for (size_t i = 0; i < count; i++)
        entries[i].length = 1;
    for (uint32_t i = (uint32_t)count; --i;) {
        struct entry *previous = &entries[entries[i].previous];
        leaves += !entries[i].heavy_child;
        previous->length += entries[i].length;
        if (!previous->heavy_child || entries[i].length > entries[previous->heavy_child].length)
            previous->heavy_child = i;
    }
    entries->heavy_child = 0;
    return leaves;
}

/* Stores each entry once, in a piece with its heavy path. Any other child has at most
 * half of its parent's subtree, so with n entries a list has at most 1 + log2(n) pieces. `length`
 * is reused for where an entry's list ends in the array. */
static bool flatten(struct linker *linker) {
    struct trie *trie = linker->trie;
    struct entry *entries = linker->entries;
    size_t pieces = choose_heavy_children(entries, linker->count);
    struct output *outputs = trie->outputs =
        faststr_allocate(linker->arena, linker->count + pieces, sizeof *outputs);
    if (!outputs)
        return false;
    entries->length = 0;
    for (uint32_t first = 1, end = 0; first < linker->count; first++) {
        const struct entry *previous = &entries[entries[first].previous];
        if (previous->heavy_child == first)
            continue;
        outputs[end++] = (struct output){PIECE_HEADER, previous->length};
        for (uint32_t i = first; i; i = entries[i].heavy_child) {
            outputs[end++] = entries[i].output;
            entries[i].length = end;
        }
    }
    for (uint32_t node = 0; node < trie->node_count; node++)
        trie->links[node].outputs_end = entries[trie->links[node].outputs_end].length;
    return true;
}

bool faststr_link_trie(struct trie *trie, struct arena *arena, size_t word_count) {
    struct linker linker = {trie, arena, NULL, 0, 0};
    trie->longest[0] = NO_WORD;
    trie->links = faststr_allocate(arena, trie->node_count, sizeof *trie->links);
    trie->words = faststr_allocate(arena, word_count, sizeof *trie->words);
    bool allocated = trie->links && trie->words && link_all(&linker) && flatten(&linker);
    faststr_release(arena, linker.entries);
    return allocated;
}

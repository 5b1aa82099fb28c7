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

struct linker {
    struct trie *trie;
    struct arena *arena;
    uint32_t count, capacity; /* of the trie's outputs */
};

static bool resize_outputs(struct linker *linker, uint32_t capacity) {
    struct trie *trie = linker->trie;
    linker->capacity = capacity;
    trie->outputs =
        faststr_reallocate(linker->arena, trie->outputs, capacity, sizeof(struct output));
    return trie->outputs != NULL;
}

/* Adds a word to the `list`. Two jumps of one length in a row make a longer one. */
static bool append(struct linker *linker, uint32_t *list, uint32_t offset, uint32_t word) {
    if (linker->count == linker->capacity && !resize_outputs(linker, 2 * linker->capacity))
        return false;
    struct output *all = linker->trie->outputs, last = all[*list];
    bool joins = *list && last.rank == all[last.jump].rank;
    all[linker->count] = (struct output){offset, word, joins ? last.rank + 1u : 1u, *list,
                                         joins ? all[last.jump].jump : *list};
    *list = linker->count++;
    return true;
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
    uint32_t label = trie->labels[node], list = links[parent].last_output, failure = 0;
    if (label & IS_WORD)
        trie->words[trie->longest[node]] =
            (struct word_link){node, longest_before(trie, parent, label)};
    else
        trie->longest[node] = longest_before(trie, parent, label);
    for (uint32_t suffix = parent; suffix;) {
        suffix = links[suffix].failure;
        if ((failure = child_of(trie, suffix, label & LABEL_KEY)))
            break;
        uint32_t start = links[parent].depth - links[suffix].depth, offset = 0;
        uint32_t word = longest_before(trie, suffix, label);
        if (word != NO_WORD && !append(linker, &list, start, word))
            return false;
        for (const struct output *own;
             (own = next_output(trie, links[suffix].last_output, offset));)
            if (!append(linker, &list, start + (offset = own->offset), own->word))
                return false;
    }
    links[node].failure = failure;
    links[node].last_output = list;
    trie->labels[node] |= label & IS_WORD ? ENDS_WITH_WORD : trie->labels[failure] & ENDS_WITH_WORD;
    uint8_t *deepest = pair_depth(trie, trie->labels[parent] & LABEL_KEY, label & LABEL_KEY);
    *deepest = (uint8_t)min_size(links[parent].depth, UINT8_MAX); /* depths only grow */
    return true;
}

/* Links the nodes in order of depth, since each link needs those of shallower nodes. To save
 * memory, a node's fields are borrowed until its turn: `failure` holds its parent, and
 * `last_output` holds the next node of the same depth. */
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
    trie->depth = (uint32_t)depths - 1;
    uint32_t *firsts = faststr_allocate(linker->arena, depths, sizeof *firsts);
    bool allocated = firsts != NULL;
    for (uint32_t node = trie->node_count; allocated && --node;) {
        links[node].last_output = firsts[links[node].depth];
        firsts[links[node].depth] = node;
    }
    for (size_t depth = 1; allocated && depth < depths; depth++) {
        for (uint32_t node = firsts[depth], next; allocated && node; node = next) {
            next = links[node].last_output;
            allocated = link_node(linker, node, links[node].failure);
        }
    }
    faststr_release(linker->arena, firsts);
    return allocated;
}

bool faststr_link_trie(struct trie *trie, struct arena *arena, size_t word_count) {
    enum { MOST_PAIRS = 4096, PAIRS_PER_NODE = 8 };
    struct linker linker = {trie, arena, 1, 0};
    size_t pairs =
        (size_t)1 << highest_bit(min_size(PAIRS_PER_NODE * trie->node_count, MOST_PAIRS));
    trie->pair_mask = (uint32_t)pairs - 1;
    trie->pair_depths = faststr_allocate(arena, pairs, 1);
    trie->longest[0] = NO_WORD;
    trie->links = faststr_allocate(arena, trie->node_count, sizeof *trie->links);
    trie->words = faststr_allocate(arena, word_count, sizeof *trie->words);
    return trie->pair_depths && trie->links && trie->words && resize_outputs(&linker, 64) &&
           link_all(&linker) && resize_outputs(&linker, linker.count);
}

/* Aligns a term by dynamic programming, in one pass over the item and with no matrix.
 *
 * For each key of the term, it keeps two alignments that end in that key: the cheapest so far, from
 * which the next key may follow after a gap, and the latest, which it may follow at once. For "ab"
 * in "a_xab":
 *
 *     position   ending in a                        ending in b
 *     0  a       both are a@0
 *     3  a       the latest is a@3, inside a word
 *     4  b                                          the cheaper of a@0 and a gap, and a@3 and none
 *
 * With typos there is such a pair for each number of keys left out. Of two keys that are swapped,
 * one counts as left out. */
#include "align.h"
#include "costs.h"

/* An alignment's `value` is its cost; then a bit for whether its last key follows a gap; and then
 * a note of where it placed one chosen key: the position plus one, and two bits each for the index
 * and the typos. */
enum { COST_SHIFT = 44 };
#define UNREACHED ((uint64_t)1 << 63)
#define FOLLOWS_GAP ((uint64_t)1 << (COST_SHIFT - 1))
#define NOTE_MASK (FOLLOWS_GAP - 1)

static ALWAYS_INLINE uint64_t as_value(uint32_t cost) {
    return (uint64_t)cost << COST_SHIFT;
}

static ALWAYS_INLINE uint64_t cheaper(uint64_t a, uint64_t b) {
    return a < b ? a : b;
}

struct partial {
    uint64_t value;
    size_t end; /* the position just after its last key */
};

struct cell {
    struct partial cheapest, latest;
};

/* What to align: all of a term, no further than `to`; or with `is_pinned` the part between two keys
 * already placed. */
struct task {
    const struct term *term;
    const struct alignment *earlier;
    bool is_pinned;
    struct placed_key from, to;
    size_t noted; /* the first key from this index on that is matched gets the note */
};

struct aligner {
    const struct task *task;
    const struct item_reader *item;
    struct cell *cells; /* for each key from task->from, one for each number of typos */
    size_t most_typos;
    size_t name, name_start_end;
    uint64_t best;
    struct placed_key last; /* of the best */
};

/* What the costs need to know of one key of the item. */
struct place {
    size_t position;
    size_t word; /* one more than the position of the latest word that starts before it, or 0 */
    bool is_edge, follows_separator, is_name_start;
    unsigned traits;
};

/* ---- The costs ---- */

static ALWAYS_INLINE uint8_t symbol_at(const struct aligner *aligner, size_t position) {
    const struct item_reader *item = aligner->item;
    size_t index = position - item->start.first;
    return index < item->record->count ? symbols_of(item->record)[index] : 0;
}

static INLINE_UNLESS_COMPACT uint32_t first_start_cost(const struct aligner *aligner,
                                                       struct place place) {
    bool is_hump = place.traits >> WORD_START & 1 && !place.follows_separator;
    uint32_t cost = !place.is_edge ? START_INSIDE_WORD : is_hump ? START_AT_HUMP : START_AT_WORD;
    if (place.position >= aligner->name)
        return (place.is_name_start ? 0 : cost) +
               (uint32_t)min_size(place.position - aligner->name, MOST_FOR_LATE_START);
    uint8_t before = place.position ? symbol_at(aligner, place.position - 1) : '/';
    return START_IN_FOLDER + (place.is_edge && (before == '/' || before == '\\') ? 0 : cost);
}

/* For a term that starts at or after `end`, where the term before it ended. */
static ALWAYS_INLINE uint32_t later_start_cost(const struct aligner *aligner, struct place place,
                                               size_t end) {
    if (place.is_edge && place.word <= end)
        return place.position < aligner->name ? START_IN_FOLDER : 0;
    return first_start_cost(aligner, place) + START_APART;
}

static ALWAYS_INLINE uint32_t start_cost(const struct aligner *aligner, struct place place) {
    const struct alignment *earlier = aligner->task->earlier;
    if (earlier && place.position > earlier->last.position)
        return later_start_cost(aligner, place, earlier->last.position + 1);
    uint32_t cost = first_start_cost(aligner, place);
    if (!earlier)
        return cost;
    return cost + (place.position < earlier->first.position ? START_OUT_OF_ORDER
                                                            : START_INSIDE_EARLIER_TERM);
}

/* The value of `before` once it has come here. `skipped` keys of the term lie between, each of
 * which may stand for one key of the item. */
static ALWAYS_INLINE uint64_t extend(struct partial before, struct place place, size_t skipped) {
    size_t gap = place.position - before.end;
    bool is_near = before.end >= place.word; /* no word starts in the gap */
    bool follows_initial = before.end == place.word && before.value & FOLLOWS_GAP;
    uint32_t cost = place.is_edge ? (is_near ? GAP_TO_NEXT_WORD : GAP_TO_LATER_WORD)
                                  : (is_near ? GAP_INSIDE_WORD : GAP_INTO_OTHER_WORD);
    cost = place.is_name_start ? GAP_TO_NEXT_WORD : cost;
    cost = place.is_edge && follows_initial ? GAP_BETWEEN_INITIALS : cost;
    cost += (uint32_t)min_size(gap, MOST_FOR_LONG_GAP);
    uint64_t value = (before.value & ~FOLLOWS_GAP) + as_value((uint32_t)skipped * TYPO);
    return gap <= skipped ? value : value + as_value(cost) + FOLLOWS_GAP;
}

/* The same in a phrase, from the end of one term to the start of the next. */
static uint64_t start_next_term(const struct aligner *aligner, struct partial before,
                                struct place place) {
    return (before.value & ~FOLLOWS_GAP) + as_value(later_start_cost(aligner, place, before.end));
}

static ALWAYS_INLINE uint32_t spelling_cost(unsigned typed, unsigned found) {
    unsigned not_typed = found & ~typed, not_found = typed & ~found;
    return (not_typed >> CAPITAL & 1) * CAPITAL_NOT_TYPED +
           (not_found >> CAPITAL & 1) * CAPITAL_NOT_FOUND +
           (not_typed >> VARIANT_FORM & 1) * VARIANT_NOT_TYPED +
           (not_found >> VARIANT_FORM & 1) * VARIANT_NOT_FOUND;
}

static ALWAYS_INLINE bool ends_item(const struct aligner *aligner, size_t position) {
    return position + 1 == aligner->item->next.first && is_last_record(aligner->item);
}

/* For a term whose alignment is `partial`, and whose last key is at `place`. */
static INLINE_UNLESS_COMPACT uint32_t end_cost(const struct aligner *aligner, struct place place,
                                               struct partial partial) {
    const struct record *record = aligner->item->record;
    size_t next = partial.end - aligner->item->start.first, byte = next - next % 8;
    if (partial.value & FOLLOWS_GAP) /* a lone key is at a word's end only by chance */
        return place.is_edge ? END_AT_INITIAL : END_INSIDE_WORD;
    if (next == record->count)
        return is_last_record(aligner->item) ? 0 : END_INSIDE_WORD;
    uint64_t edges = trait_bits(record, WORD_START, byte) | trait_bits(record, SEPARATOR, byte);
    if (!(edges >> next % 8 & 1))
        return END_INSIDE_WORD;
    uint8_t symbol = symbols_of(record)[next];
    bool ends_name = symbol == '.' || symbol == '/' || symbol == '\\';
    return ends_name && aligner->task->term->is_for_paths ? 0 : END_AT_WORD;
}

static ALWAYS_INLINE bool query_ends_in_folder(const struct aligner *aligner, struct place place) {
    const struct alignment *earlier = aligner->task->earlier;
    return aligner->task->term->is_last &&
           max_size(place.position, earlier ? earlier->last.position : 0) < aligner->name;
}

/* ---- One key of the term, at one place ---- */

static ALWAYS_INLINE struct cell *cell_of(const struct aligner *aligner, size_t offset,
                                          size_t typos, size_t most_typos) {
    return &aligner->cells[offset * (most_typos + 1) + typos];
}

/* The cheapest way to come here, with `typos` of the `offset` keys before this one left out. */
static INLINE_UNLESS_COMPACT uint64_t arrive(const struct aligner *aligner, struct place place,
                                             size_t offset, size_t typos, size_t most_typos) {
    const struct task *task = aligner->task;
    if (offset == typos) {
        bool is_barred = task->is_pinned ? offset || place.position != task->from.position
                                         : task->term->is_prefix && place.position;
        return is_barred ? UNREACHED
                         : as_value(start_cost(aligner, place) + (uint32_t)typos * TYPO);
    }
    if (task->term->is_exact) {
        struct partial latest = cell_of(aligner, offset - 1, 0, most_typos)->latest;
        return latest.end == place.position ? latest.value : UNREACHED;
    }
    if (task->term->keys[task->from.index + offset].follows_term) {
        struct cell *cell = cell_of(aligner, offset - 1, 0, most_typos);
        return cheaper(start_next_term(aligner, cell->cheapest, place),
                       start_next_term(aligner, cell->latest, place));
    }
    uint64_t value = UNREACHED;
    for (size_t skipped = 0; skipped <= typos; skipped++) {
        struct cell *cell = cell_of(aligner, offset - 1 - skipped, typos - skipped, most_typos);
        value = cheaper(value, extend(cell->cheapest, place, skipped));
        value = cheaper(value, extend(cell->latest, place, skipped));
    }
    return value;
}

static ALWAYS_INLINE void finish(struct aligner *aligner, struct place place,
                                 struct partial partial, struct placed_key key) {
    const struct task *task = aligner->task;
    size_t left_out = task->to.index - key.index;
    if (task->is_pinned ? left_out || place.position != task->to.position
                        : task->term->is_suffix && !ends_item(aligner, place.position))
        return;
    uint64_t value =
        partial.value + as_value(end_cost(aligner, place, partial) + (uint32_t)left_out * TYPO +
                                 query_ends_in_folder(aligner, place) * END_IN_FOLDER);
    if (value < aligner->best) {
        aligner->best = value;
        aligner->last = key;
    }
}

/* With `is_swapped`, the item's next key is the term's key before this one. */
static ALWAYS_INLINE void match_key(struct aligner *aligner, struct place place, size_t index,
                                    bool is_swapped, size_t most_typos) {
    const struct task *task = aligner->task;
    const struct term_key *key = &task->term->keys[index];
    size_t offset = index - task->from.index;
    for (size_t typos = 0; typos <= min_size(most_typos, offset); typos++) {
        struct partial partial = {arrive(aligner, place, offset, typos, most_typos),
                                  place.position + 1};
        if (typos && is_swapped) {
            uint64_t swapped = arrive(aligner, place, offset - 1, typos - 1, most_typos);
            swapped = (swapped & ~FOLLOWS_GAP) + as_value(SWAP);
            if (swapped < partial.value)
                partial = (struct partial){swapped, place.position + 2};
        }
        if (partial.value >= UNREACHED)
            continue;
        partial.value += as_value(spelling_cost(key->traits, place.traits));
        if (index >= task->noted && !(partial.value & NOTE_MASK))
            partial.value |=
                ((uint64_t)place.position + 1) << 4 | (index - task->noted) << 2 | typos;
        if (task->to.index - index <= most_typos - typos)
            finish(aligner, place, partial, (struct placed_key){place.position, index, typos});
        if (key->precedes_term)
            partial.value += as_value(end_cost(aligner, place, partial));

        struct cell *cell = cell_of(aligner, offset, typos, most_typos);
        cell->latest = partial;
        /* The older one has the longer gap ahead of it, so it must be cheaper by that much. */
        size_t lead = min_size(partial.end - cell->cheapest.end, MOST_FOR_LONG_GAP);
        if (partial.value < cell->cheapest.value + as_value((uint32_t)lead))
            cell->cheapest = partial;
    }
}

/* ---- The pass over the item ---- */

/* Drops the hits that no alignment without typos can use: in an item's first window those that
 * follow no hit of the key before, and in its last those that no hit of the next key follows.
 * Returns the union of the rest. */
static ALWAYS_INLINE uint64_t drop_dead_ends(uint64_t *masks, size_t count, bool is_first,
                                             bool is_last) {
    for (size_t i = 1; is_first && i < count; i++)
        masks[i] &= masks[i - 1] ^ (0 - masks[i - 1]);
    uint64_t hits = masks[count - 1];
    for (size_t i = count - 1; i > 0; hits |= masks[--i])
        masks[i - 1] &= is_last ? ((uint64_t)1 << highest_bit(masks[i] | 1)) - 1 : UINT64_MAX;
    return hits;
}

/* `word` and `follows_separator` carry over from the window before. */
static ALWAYS_INLINE void align_window(struct aligner *aligner, size_t at, uint64_t *masks,
                                       size_t *word, bool *follows_separator, size_t most_typos) {
    const struct task *task = aligner->task;
    const struct record *record = aligner->item->record;
    size_t first = aligner->item->start.first + at, count = task->to.index + 1;
    uint64_t starts = trait_bits(record, WORD_START, at) & keys_in_window(record, at);
    uint64_t separators = trait_bits(record, SEPARATOR, at) & keys_in_window(record, at);
    uint64_t capitals = trait_bits(record, CAPITAL, at),
             variants = trait_bits(record, VARIANT_FORM, at);
    uint64_t after_separators = separators << 1 | *follows_separator;

    uint64_t hits = 0;
    if (first + WINDOW > task->from.position && first <= task->to.position)
        hits = fuzzy_kernels()->mask_keys(record, at, task->term, count, masks);
    if (hits && !task->term->typos)
        hits = drop_dead_ends(masks, count, first == 0,
                              is_last_record(aligner->item) && record->count - at <= WINDOW);
    if (task->to.position - first < WINDOW)
        hits &= low_bits(task->to.position - first + 1);
    for (; hits; hits &= hits - 1) {
        size_t bit = lowest_bit(hits);
        uint64_t earlier_starts = starts & (((uint64_t)1 << bit) - 1);
        struct place place = {
            .position = first + bit,
            .word = earlier_starts ? first + highest_bit(earlier_starts) + 1 : *word,
            .is_edge = (starts | separators) >> bit & 1,
            .follows_separator = after_separators >> bit & 1,
            .is_name_start = first + bit >= aligner->name && first + bit < aligner->name_start_end,
            .traits =
                (unsigned)((starts >> bit & 1) << WORD_START | (capitals >> bit & 1) << CAPITAL |
                           (variants >> bit & 1) << VARIANT_FORM)};
        int index = task->term->last_in_class[class_of_symbol(symbols_of(record)[at + bit])];
        /* A swap needs the next key too. This is the last hit, so the masks are free to move on. */
        if (most_typos && bit == WINDOW - 1 && at + WINDOW < record->count) {
            fuzzy_kernels()->mask_keys(record, at + 8, task->term, count, masks);
            bit -= 8;
        }
        /* From the last key down, so that none follows a key that matched at this same place. */
        for (; index >= (int)task->from.index; index = task->term->keys[index].earlier_in_class)
            if ((size_t)index < count && masks[index] >> bit & 1)
                match_key(aligner, place, (size_t)index, index && masks[index - 1] >> bit & 2,
                          most_typos);
    }
    *word = starts ? first + highest_bit(starts) + 1 : *word;
    *follows_separator = separators >> highest_bit(keys_in_window(record, at));
}

/* Goes on from the item's current record. Stores the noted key as the result's `first`. */
static bool align_in(struct alignment *result, const struct task *task, struct item_reader *item,
                     struct cell *cells, uint64_t *masks) {
    struct aligner aligner = {task, item, cells, task->to.typos - task->from.typos,
                              .best = UNREACHED};
    if (item->start.first == 0) {
        aligner.name = task->term->is_for_paths ? item->record->name : 0;
        aligner.name_start_end = aligner.name + separators_at(item->record, aligner.name) + 1;
    }
    for (size_t i = (task->to.index - task->from.index + 1) * (aligner.most_typos + 1); i--;)
        cells[i].cheapest = cells[i].latest = (struct partial){UNREACHED, 0};

    size_t word = 0;
    for (bool follows_separator = false;; faststr_read_record(item, item->next)) {
        for (size_t at = 0; at < item->record->count; at += WINDOW) {
            if (!aligner.most_typos && !COMPACT)
                align_window(&aligner, at, masks, &word, &follows_separator, 0);
            else
                align_window(&aligner, at, masks, &word, &follows_separator, aligner.most_typos);
        }
        if (is_last_record(item) || item->next.first > task->to.position)
            break;
    }
    uint64_t note = aligner.best & NOTE_MASK;
    *result = (struct alignment){(uint32_t)(aligner.best >> COST_SHIFT),
                                 {(size_t)(note >> 4) - 1, task->noted + (note >> 2 & 3), note & 3},
                                 aligner.last};
    return aligner.best < UNREACHED;
}

/* Only a long term needs a deep stack. */
enum { SHORT_TERM = 32 };

static NOINLINE bool align_long(struct alignment *result, const struct task *task,
                                struct item_reader *item) {
    struct cell cells[FASTSTR_MAX_QUERY_KEYS * (FASTSTR_MAX_TYPOS + 1)];
    uint64_t masks[FASTSTR_MAX_QUERY_KEYS];
    return align_in(result, task, item, cells, masks);
}

static bool run_task(struct alignment *result, const struct task *task, struct item_reader *item) {
    if (task->term->count > SHORT_TERM)
        return align_long(result, task, item);
    struct cell cells[SHORT_TERM * (FASTSTR_MAX_TYPOS + 1)];
    uint64_t masks[SHORT_TERM];
    return align_in(result, task, item, cells, masks);
}

bool faststr_align(struct alignment *result, const struct term *term, struct item_reader *item,
                   const struct alignment *earlier) {
    struct task task = {term, earlier, .to = {SIZE_MAX, term->count - 1, term->typos}};
    go_to_record(item, (struct bookmark){item->text.start, 0});
    return run_task(result, &task, item);
}

int32_t faststr_cost_in_folders(const struct term *term, const struct record *record) {
    struct task task = {term, .to = {record->name - 1u, term->count - 1, term->typos}};
    struct item_reader item = reader_of_record(record, span_of(NULL, 0, UTF8));
    struct alignment alignment;
    return run_task(&alignment, &task, &item) ? (int32_t)alignment.cost : INT32_MAX;
}

/* ---- Tracing ----
 * As in Hirschberg's method, one more pass between two placed keys places a key in the middle, and
 * then each half is traced in the same way. */

/* Stores the positions strictly between `from` and `to`. Of the keys between them, those from
 * `unmatched` on are known to be left out. `start` is a record at or before `from`. */
static size_t *trace_between(struct task task, size_t unmatched, struct item_reader *item,
                             struct bookmark start, size_t *positions) {
    while (task.from.index + 1 < unmatched) {
        for (go_to_record(item, start); item->next.first <= task.from.position; start = item->start)
            faststr_read_record(item, item->next);
        task.noted = (task.from.index + unmatched + 1) / 2;
        struct alignment found;
        run_task(&found, &task, item);
        struct placed_key middle = found.first;
        if (middle.index == task.to.index) {
            unmatched = task.noted;
            continue;
        }
        middle.typos += task.from.typos;
        struct task first_half = task;
        first_half.to = middle;
        positions = trace_between(first_half, task.noted, item, start, positions);
        *positions++ = middle.position;
        task.from = middle;
        unmatched = task.to.index;
    }
    return positions;
}

size_t faststr_trace(const struct alignment *alignment, const struct term *term,
                     struct item_reader *item, size_t *positions) {
    struct task task = {term, NULL, true, alignment->first, alignment->last, 0};
    size_t *end = positions;
    *end++ = task.from.position;
    end = trace_between(task, task.to.index, item, (struct bookmark){item->text.start, 0}, end);
    if (task.to.index > task.from.index)
        *end++ = task.to.position;
    return (size_t)(end - positions);
}

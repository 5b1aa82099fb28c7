/* Chooses what a search for a pattern scans for. A landmark may lie anywhere in the pattern. It
 * is a literal, a long row of one class, the subject's end, or a part of fixed width (perhaps
 * empty) with a byte on each side. Each one that is considered is an offer. In "%w+%s*=%s*0x%x" the
 * offers include:
 *
 *     at the start   one column, %w                    passes most of any text
 *     at "="         the columns [%w%s], "=", [%s0]    rare
 *     at "="         the literal "="                   less rare, but quicker to scan for
 *     at "0x"        the columns [=%s], "0", "x", %x   the rarest
 *     at "0x"        the literal "0x"
 *
 * Each is priced by the prefilter's cost model. The cheapest three are kept, so that a search
 * can turn to another if its text is full of the first.
 *
 * Over characters, a wide class has no fixed width, so a column after it holds every byte that may
 * stand at that offset. add_wide_columns has an example. */
#include "plan.h"

/* Describing more parts of fixed width than this, or more items of one, or looking further for a
 * neighbour, costs more than it gains. */
enum { MOST_PARTS = 32, MOST_ITEMS = 48, MOST_NEIGHBOURS = 6 };

/* A candidate costs this much more for each quantifier that the search must step back over. */
enum { STEP_BACK_COST = CANDIDATE_COST * 3 / 8 };

struct offer {
    struct landmark landmark;
    struct ranking ranking; /* it has the offer's cost, whichever its kind */
};

/* The cheapest offers so far, in order. */
struct shortlist {
    struct offer offers[MAX_LANDMARKS];
    unsigned count;
};

static bool has_fixed_width(const struct item *item) {
    return (item->kind == ITEM_ONE && !item->wide) || item->kind == ITEM_LITERAL ||
           item->kind == ITEM_FRONTIER || is_parenthesis(item);
}

static void add_column(struct offer *offer, faststr_byteset set, float chance) {
    faststr_rank(&offer->ranking, faststr_column_of(&set, offer->landmark.width++, chance));
}

static void add_set(struct offer *offer, faststr_byteset set) {
    add_column(offer, set, faststr_set_chance(&set));
}

/* Columns that are far apart seldom pass together, so those of a long row are spread over it. */
static void add_row(struct offer *offer, const struct item *row) {
    faststr_byteset set = first_bytes(row);
    size_t start = offer->landmark.width, used = min_size(row->length, MAX_COLUMNS);
    float chance = faststr_set_chance(&set);
    for (size_t i = 0; i < used; i++) {
        offer->landmark.width = start + i * (row->length / used);
        add_column(offer, set, chance);
    }
    offer->landmark.width = start + row->length;
}

/* The cost model expects few bytes above ASCII. But a pattern that asks for them is for a text in
 * their script, where a lead byte comes with nearly every letter. */
static void add_set_in_script(struct offer *offer, faststr_byteset set) {
    bool has_ascii = set_part(&set, 0) | set_part(&set, 1);
    float chance = 0;
    for (unsigned row = 16; row < 32 && !has_ascii; row++)
        for (unsigned bits = set.rows[row]; bits; bits &= bits - 1)
            chance +=
                faststr_chance_in_script(&(uint8_t){member_at(row, lowest_bit(bits))}, 0, UTF8);
    add_column(offer, set, chance > 0 ? chance / (chance + 0.5F) : faststr_set_chance(&set));
}

/* Adds a column for the byte beside a part of fixed width, if there must be one. Its set is the
 * union of the items that could match that byte: those from `i` on, in the direction 1 or -1, up
 * to the first that cannot be empty. Going back past the first item, `i` wraps and ends the loop.
 */
static bool add_neighbour(struct offer *offer, const struct plan *plan, size_t i, int direction) {
    faststr_byteset set = NO_BYTES;
    for (int seen = 0; seen < MOST_NEIGHBOURS && i < plan->item_count;
         seen++, i += (size_t)direction) {
        const struct item *item = &plan->items[i];
        if (item->kind == ITEM_BACKREF)
            break;
        if (is_class(item) && item->wide && direction < 0)
            add_last_bytes(&set, item->wide);
        else if (is_class(item))
            add_first_bytes(&set, item);
        else if (item->kind == ITEM_LITERAL)
            faststr_byteset_add(&set, item->literal[direction > 0 ? 0 : item->length - 1]);
        else if (item->kind == ITEM_BALANCE)
            faststr_byteset_add(&set, bracket_byte(&item->brackets, direction < 0));
        if (fewest_bytes(item)) {
            (plan->characters ? add_set_in_script : add_set)(offer, set);
            return true;
        }
    }
    return false;
}

enum { IN_REACH = (1 << MAX_COLUMNS) - 1 };

/* Adds to the columns what one character of a class may put there. `offsets` has a bit for each
 * column at which it may start, and the result for each at which the next may. */
static unsigned spread_class(faststr_byteset *columns, const struct item *item, unsigned offsets) {
    unsigned sizes = item->wide ? item->wide->sizes : 1 << 1, next = 0;
    for (unsigned left = offsets & IN_REACH; left; left &= left - 1) {
        faststr_byteset *first = &columns[lowest_bit(left)];
        add_first_bytes(first, item);
        if (sizes >= 1 << 2)
            add_continuations(first + 1, item->wide->seconds);
        if (sizes >= 1 << 3)
            add_continuations(first + 2, sizes >= 1 << 4 ? UINT64_MAX : item->wide->lasts);
        if (sizes >= 1 << 4)
            add_continuations(first + 3, item->wide->lasts);
    }
    for (; sizes; sizes &= sizes - 1)
        next |= offsets << lowest_bit(sizes);
    return next;
}

/* Adds the columns of the items from a wide class on, as far as every match reaches. For [aя]b,
 * where я is D1 8F:
 *
 *     offset   0         1
 *     "ab"     a         b
 *     "яb"     D1        8F    b
 *     column   [a D1]    [b 8F] */
static void add_wide_columns(struct offer *offer, const struct item *item) {
    faststr_byteset columns[MAX_COLUMNS + 4] = {0};
    unsigned offsets = 1; /* a bit for each at which the next item may start */
    for (size_t seen = 0; offsets & IN_REACH && seen < MOST_ITEMS; seen++, item++) {
        if (item->kind == ITEM_ONE || item->kind == ITEM_PLUS) {
            for (size_t i = 0; i < item->length && offsets & IN_REACH; i++)
                offsets = spread_class(columns, item, offsets);
            if (item->kind == ITEM_PLUS)
                break;
        } else if (item->kind == ITEM_LITERAL) {
            for (size_t i = 0; i < item->length && offsets & IN_REACH; i++, offsets <<= 1)
                for (unsigned left = offsets & IN_REACH; left; left &= left - 1)
                    faststr_byteset_add(&columns[lowest_bit(left)], item->literal[i]);
        } else if (!has_fixed_width(item)) {
            break;
        }
    }
    for (size_t i = 0; i < min_size(lowest_bit(offsets), MAX_COLUMNS); i++)
        add_set_in_script(offer, columns[i]);
}

static void consider(struct shortlist *list, const struct offer *offer) {
    unsigned i = list->count;
    if (i == MAX_LANDMARKS && offer->ranking.cost >= list->offers[--i].ranking.cost)
        return;
    list->count = i + 1;
    for (; i > 0 && list->offers[i - 1].ranking.cost > offer->ranking.cost; i--)
        list->offers[i] = list->offers[i - 1];
    list->offers[i] = *offer;
}

/* Substring search has a prefilter of its own, which costs about what one set probe does. */
static void offer_literal(struct shortlist *list, struct offer *offer, float candidate_cost) {
    const struct item *item = offer->landmark.item;
    offer->landmark.kind = LANDMARK_LITERAL;
    for (size_t i = 0; i < min_size(item->length, MAX_PROBES); i++)
        candidate_cost *= byte_chance(item->literal[i]);
    offer->ranking.cost = SET_PROBE_COST + candidate_cost;
    consider(list, offer);
}

static struct row row_of(const struct item *item) {
    faststr_byteset members = member_bytes(item);
    bool goes_on = item[1].kind == ITEM_PLUS && class_is_subset(item + 1, item);
    return (struct row){fewest_bytes(item) + (goes_on ? fewest_bytes(item + 1) : 0),
                        set_complement(&members)};
}

/* Columns can describe a shorter row whole, together with what follows it. */
static bool is_worth_a_scan(const struct item *item) {
    return item->kind == ITEM_ONE && !item->takes_all &&
           item->length >= (item->wide ? LONG_ROW : MAX_COLUMNS);
}

/* Text comes in runs, so the chances of single bytes say little of a row. Any class is taken to be
 * common. */
static void offer_row(struct shortlist *list, struct offer *offer, float candidate_cost) {
    const float scan_cost = 6 * SET_PROBE_COST;
    /* A wide row is favoured, as the columns of its bytes pass more than the model thinks. */
    const float chance = offer->landmark.item->wide ? 0.8F : 0.9F;
    struct landmark *landmark = &offer->landmark;
    landmark->kind = LANDMARK_ROW;
    landmark->row = row_of(landmark->item);
    for (size_t i = 0; i < min_size(landmark->row.length, 64); i++)
        candidate_cost *= chance;
    offer->ranking.cost = scan_cost + candidate_cost;
    consider(list, offer);
}

/* How many of the first probes are for bytes, if those are rare enough to try alone; or else 0. */
static uint8_t count_rare_bytes(const struct ranking *ranking) {
    const float rare = 1.0F / 250;
    float chance = 1;
    uint8_t count = 0;
    while (count < ranking->first_count && ranking->columns[count].kind < SET_PROBE)
        chance *= ranking->columns[count++].chance;
    return chance < rare ? count : 0;
}

/* The items of fixed width from the offer's own on, and a byte on each side of them. */
static void offer_columns(struct shortlist *list, struct offer *offer, const struct plan *plan,
                          float candidate_cost) {
    struct landmark *landmark = &offer->landmark;
    size_t i = (size_t)(landmark->item - plan->items), first = i;
    landmark->kind = LANDMARK_COLUMNS;
    landmark->width = 0;
    start_ranking(&offer->ranking, MAX_COLUMNS);
    landmark->looks_behind = add_neighbour(offer, plan, i - 1, -1);
    for (; has_fixed_width(&plan->items[i]) && i < first + MOST_ITEMS; i++) {
        const struct item *item = &plan->items[i];
        if (item->kind == ITEM_ONE) {
            add_row(offer, item);
        } else if (item->kind == ITEM_LITERAL) {
            size_t used = min_size(item->length, MAX_COLUMNS);
            for (const uint8_t *byte = item->literal; byte < item->literal + used; byte++)
                add_column(offer, set_of(*byte), byte_chance(*byte));
            landmark->width += item->length - used;
        }
    }
    const struct item *next = &plan->items[i];
    bool ends_in_frontier =
        landmark->width > landmark->looks_behind && next[-1].kind == ITEM_FRONTIER;
    landmark->looks_past_end = false;
    if (next->wide && fewest_bytes(next))
        add_wide_columns(offer, next);
    else if (!add_neighbour(offer, plan, i, 1))
        landmark->looks_past_end = ends_in_frontier;
    if (landmark->looks_past_end)
        add_set(offer, first_bytes(next - 1));
    if (!offer->ranking.count)
        return;
    faststr_weigh(&offer->ranking, candidate_cost);
    offer->ranking.cost += SET_PROBE_COST; /* one extra probe, to favour literals */
    landmark->rare_bytes = count_rare_bytes(&offer->ranking);
    consider(list, offer);
}

/* The columns' tables go after the plan's items, where parse.c has left room. */
static void adopt(struct plan *plan, const struct shortlist *list) {
    struct probe *room = (struct probe *)(plan->items + plan->item_count);
    for (const struct offer *offer = list->offers; offer < list->offers + list->count; offer++) {
        struct landmark *landmark = &plan->landmarks[plan->landmark_count++];
        *landmark = offer->landmark;
        if (landmark->kind == LANDMARK_LITERAL)
            faststr_finder_init(&landmark->finder, landmark->item->literal, landmark->item->length,
                                0);
        if (landmark->kind != LANDMARK_COLUMNS)
            continue;
        landmark->probes = faststr_make_probes(&offer->ranking, room);
        room += landmark->probes.column_count;
    }
}

/* The subject's end is the best landmark, as it takes no search; unless nothing is known of how far
 * before it a match may start. */
static bool choose_end(struct plan *plan) {
    const struct item *end = plan->items + plan->item_count - 1;
    if (end == plan->items || (--end)->kind != ITEM_AT_END)
        return false;
    bool is_fixed = true;
    for (const struct item *item = plan->items; item < end; item++) {
        if (takes_any_text(item))
            return false;
        is_fixed &= has_fixed_width(item);
    }
    plan->landmarks[plan->landmark_count++] = (struct landmark){
        .kind = LANDMARK_END, .item = end, .before = plan->shortest, .is_fixed = is_fixed};
    return true;
}

/* Whether the best offer is the whole pattern, with an exact column for each byte. A byte's column
 * is exact, even if it passes both upper and lower case. So is a set's if it is ASCII, since each
 * of its eight high nibbles can then have a bit of its own in the tables. Also notes where the
 * captures lie. */
static bool try_fixed_shape(struct plan *plan, const struct offer *best) {
    const struct item *item = plan->items;
    size_t offset = 0;
    if (plan->captures > MAX_FIXED_CAPTURES || plan->unfinished_captures)
        return false;
    for (; has_fixed_width(item) && item->kind != ITEM_FRONTIER; offset += fewest_bytes(item++)) {
        if (item->kind == ITEM_OPEN) {
            plan->fixed_captures[item->capture].start = (uint8_t)offset;
            plan->fixed_captures[item->capture].end = UINT8_MAX; /* unless it is closed */
        } else if (item->kind == ITEM_CLOSE) {
            plan->fixed_captures[item->capture].end = (uint8_t)offset;
        }
    }
    bool is_exact = item->kind == ITEM_ACCEPT && best->landmark.kind == LANDMARK_COLUMNS &&
                    best->ranking.count == offset;
    for (size_t i = 0; is_exact && i < offset; i++)
        is_exact = best->ranking.columns[i].kind != SET_PROBE ||
                   set_is_ascii(&best->ranking.columns[i].set);
    return is_exact;
}

void faststr_pattern_choose_landmarks(struct plan *plan) {
    const struct item *head = plan->items;
    while (is_parenthesis(head) || head->kind == ITEM_FRONTIER)
        head++;
    if (is_worth_a_scan(head))
        plan->leading_row = row_of(head);
    if (head->kind == ITEM_ONE && head->wide && head->length >= LONG_ROW)
        plan->wide_row = head;
    if (choose_end(plan))
        return;
    struct shortlist list;
    list.count = 0;
    struct offer offer = {.landmark = {.item = plan->items, .is_fixed = true}};
    struct landmark *at = &offer.landmark;
    float candidate_cost = CANDIDATE_COST;
    for (unsigned parts = 0; at->item->kind < ITEM_ACCEPT; at->item++) {
        bool starts_part = at->item == plan->items || !has_fixed_width(at->item - 1);
        if (starts_part && parts++ < MOST_PARTS)
            offer_columns(&list, &offer, plan, candidate_cost);
        if (at->item->kind == ITEM_LITERAL)
            offer_literal(&list, &offer, candidate_cost);
        if (is_worth_a_scan(at->item))
            offer_row(&list, &offer, candidate_cost);
        at->before += fewest_bytes(at->item);
        at->is_fixed &= has_fixed_width(at->item);
        candidate_cost += has_fixed_width(at->item) ? 0 : STEP_BACK_COST;
    }
    adopt(plan, &list);
    if (list.count && !plan->characters && try_fixed_shape(plan, list.offers)) {
        plan->shape = SHAPE_FIXED;
        plan->landmark_count = 1;
    }
}

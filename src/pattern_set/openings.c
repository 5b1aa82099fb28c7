#include "openings.h"

/* The slots that one pattern allows. */
struct opening {
    faststr_byteset slots[OPENING_OFFSETS + 1];
    size_t known; /* how many characters its items so far have taken, up to OPENING_OFFSETS */
};

static void allow_one(struct opening *opening, faststr_byteset slots) {
    set_merge(&opening->slots[ANYWHERE], &slots, false);
    if (opening->known < OPENING_OFFSETS)
        opening->slots[opening->known++] = slots;
}

static void allow_any_number(struct opening *opening, faststr_byteset slots) {
    while (opening->known < OPENING_OFFSETS)
        opening->slots[opening->known++] = set_complement(&NO_BYTES);
    allow_one(opening, slots);
}

static faststr_byteset slots_of_class(const struct item *item) {
    faststr_byteset slots = set_complement(&item->outside);
    if (!item->wide)
        return slots;
    uint32_t letter = item->kind == ITEM_ONE ? (uint32_t)item->letter : 0, c = letter;
    memset(slots.rows + 16, letter ? 0 : UINT8_MAX, 16);
    for (bool more = letter; more; more = (c = next_case(c)) != letter)
        faststr_byteset_add(&slots, opening_slot(c));
    return slots;
}

static void allow_item(struct opening *opening, const struct item *item, struct dialect dialect) {
    if (item->kind == ITEM_LITERAL) {
        enum encoding encoding = dialect.mode == MODE_BYTES ? LATIN1 : UTF8;
        for (struct span rest = {item->literal, item->literal + item->length}; span_length(rest);)
            allow_one(opening, set_of(opening_slot(take_character(&rest, encoding, false))));
    } else if (is_class(item)) {
        faststr_byteset slots = slots_of_class(item);
        size_t fewest = item->kind == ITEM_ONE || item->kind == ITEM_PLUS ? item->length : 0;
        for (size_t i = 0; i < min_size(fewest, OPENING_OFFSETS); i++)
            allow_one(opening, slots);
        if (item->kind != ITEM_ONE)
            allow_any_number(opening, slots);
    } else if (item->kind == ITEM_BALANCE) {
        allow_one(opening, set_of(opening_slot(item->brackets.open)));
        allow_any_number(opening, set_complement(&NO_BYTES));
    } else if (item->kind == ITEM_BACKREF) { /* it repeats what others took, but for case */
        allow_any_number(opening, ignores_case(&dialect) ? set_complement(&NO_BYTES) : NO_BYTES);
    }
}

static void add_pattern(struct openings *openings, const faststr_patterns *set, size_t number) {
    struct opening opening = {.known = 0};
    size_t longest = 0;
    for (const struct item *item = set->rules[number].plan->items; item->kind < ITEM_ACCEPT;
         item++) {
        allow_item(&opening, item, set->dialect);
        longest += min_size(most_bytes(item), SIZE_MAX - longest);
    }
    openings->longest = max_size(openings->longest, longest);
    for (size_t offset = 0; offset <= ANYWHERE; offset++)
        for (size_t slot = 0; slot < SLOTS; slot++)
            if (faststr_byteset_has(&opening.slots[offset], (uint8_t)slot))
                openings_row(openings, offset, slot)[number / 64] |= (uint64_t)1 << number % 64;
}

struct openings *faststr_make_openings(struct arena *arena, const faststr_patterns *set) {
    size_t words = (set->count + 63) / 64;
    struct openings *openings = faststr_allocate(
        arena, 1, sizeof *openings + (ANYWHERE + 1) * SLOTS * words * sizeof(uint64_t));
    if (!openings)
        return NULL;
    openings->words = words;
    for (size_t number = 0; number < set->count; number++)
        if (!set->rules[number].plan->anchored)
            add_pattern(openings, set, number);
    return openings;
}

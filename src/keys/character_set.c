#include "character_set.h"
#include "../text/sets.h"

/* For the characters that the test knows by one byte. */
enum { NO_REGION = REGIONS };

static uint8_t lead_of(const uint8_t *at, enum encoding encoding) {
    return at[encoding == UTF16 ? HIGH_BYTE : 0];
}

/* A region has 256 characters up to U+07FF, and 4,096 or more from there on. */
static size_t region_of(uint8_t lead, enum encoding encoding) {
    if (encoding == UTF16)
        return !lead ? NO_REGION : lead < 8 ? lead : 8 + lead / 16u;
    if (encoding == LATIN1 || lead < 0xC0 || lead > 0xF4)
        return NO_REGION;
    return lead < 0xE0 ? (lead - 0xC0u) / 4 : 8 + (lead - 0xE0u);
}

bool faststr_add_character(struct character_set *set, uint32_t c, enum encoding encoding) {
    uint8_t bytes[4];
    if (!faststr_encode(bytes, c, encoding))
        return false;
    uint8_t lead = lead_of(bytes, encoding);
    size_t region = region_of(lead, encoding);
    if (encoding == UTF16 && !lead)
        faststr_byteset_add(&set->test.below_256, (uint8_t)c);
    else
        faststr_byteset_add(&set->test.always, lead);
    if (region != NO_REGION)
        faststr_byteset_add(&set->codes[region], code_byte(bytes, encoding));
    set->test.encoding = encoding;
    return true;
}

/* Makes `test` look at the code bytes in the region of `lead`. */
static void refine(struct character_test *test, const struct character_set *set, uint8_t lead) {
    size_t region = region_of(lead, test->encoding);
    if (region == NO_REGION || !faststr_byteset_has(&test->always, lead))
        return;
    faststr_byteset leads = {{0}};
    for (unsigned other = lead & 0xF0u; other <= (lead | 0x0Fu); other++)
        if (region_of((uint8_t)other, test->encoding) == region)
            faststr_byteset_add(&leads, (uint8_t)other);
    for (size_t row = 0; row < sizeof leads.rows; row++) {
        test->sometimes.rows[row] |= test->always.rows[row] & leads.rows[row];
        test->always.rows[row] &= (uint8_t)~leads.rows[row];
        test->codes.rows[row] |= set->codes[region].rows[row];
    }
    test->has_codes = true;
}

/* The region of the character at `at`, if the test passes it by mistake; or else NO_REGION. */
static size_t region_of_false_alarm(const struct character_set *set, const uint8_t *at) {
    enum encoding encoding = set->test.encoding;
    size_t region = region_of(lead_of(at, encoding), encoding);
    bool is_member =
        region != NO_REGION && faststr_byteset_has(&set->codes[region], code_byte(at, encoding));
    return is_member ? NO_REGION : region;
}

void faststr_expect_character(struct character_set *set, uint32_t c) {
    uint8_t bytes[4] = {0};
    if (faststr_encode(bytes, c, set->test.encoding) &&
        region_of_false_alarm(set, bytes) != NO_REGION)
        refine(&set->test, set, lead_of(bytes, set->test.encoding));
}

/* Code bytes cost about as much as a false alarm in each mask. So where most masks have a hit, it
 * samples a few, and refines the test in a region that has caused half of them. */
uint64_t faststr_mask_members(const struct character_set *set, struct character_test *test,
                              const uint8_t *text, size_t len, uint64_t *masks) {
    enum { SAMPLES = 8 };
    uint64_t pending = backend()->mask_characters(text, whole_masks(len), test, masks);
    pending = keep_starts(masks, pending, len, 1);
    if (count_bits(pending) < SAMPLES + len / 128)
        return pending;
    uint8_t false_alarms[REGIONS] = {0};
    for (uint64_t left = pending, sample = 0; sample < SAMPLES; sample++, left &= left - 1) {
        const uint8_t *at = text + 64 * lowest_bit(left) + lowest_bit(masks[lowest_bit(left)]);
        uint8_t lead = lead_of(at, test->encoding);
        size_t region = region_of_false_alarm(set, at);
        if (region != NO_REGION && ++false_alarms[region] == SAMPLES / 2) {
            if (faststr_byteset_has(&test->sometimes,
                                    lead)) { /* other regions' codes are to blame */
                set_merge(&test->always, &test->sometimes, false);
                test->sometimes = test->codes = (faststr_byteset){{0}};
            }
            refine(test, set, lead);
        }
    }
    return pending;
}

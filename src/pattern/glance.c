#include "glance.h"

const uint8_t *faststr_pattern_past_set_without(const uint8_t *set, uint8_t byte) {
    static const struct dialect dialect = {.has_graph_class = true, .ends_at_nul = true};
    struct listing listing = read_listing(&(struct source){.dialect = &dialect}, set);
    if (!listing.members.end)
        return NULL;
    bool is_listed = false;
    while (listing.members.start < listing.members.end && !is_listed) {
        struct member member = take_member(&listing.members, &dialect);
        if (member.outside && (member.low | 0x20) == 'g')
            return NULL;
        is_listed = member_has(member, byte);
    }
    return is_listed == listing.negated ? listing.members.end + 1 : NULL;
}

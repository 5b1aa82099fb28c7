#include "early_miss.h"

const uint8_t *faststr_pattern_past_set_without(const uint8_t *set, uint8_t byte) {
    static const struct dialect dialect = {.has_graph_class = true, .ends_at_nul = true};
    struct bracket_set bracket_set = read_bracket_set(&(struct source){.dialect = &dialect}, set);
    if (!bracket_set.members.end)
        return NULL;
    bool is_member = false;
    while (bracket_set.members.start < bracket_set.members.end && !is_member) {
        struct member member = take_member(&bracket_set.members, &dialect);
        if (member.outside && (member.low | 0x20) == 'g')
            return NULL;
        is_member = member_has(member, byte);
    }
    return is_member == bracket_set.negated ? bracket_set.members.end + 1 : NULL;
}

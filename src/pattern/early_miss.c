#include "early_miss.h"

const uint8_t *faststr_pattern_past_set_without(const uint8_t *set, uint8_t byte) {
    struct written_class class;
    const uint8_t *end = read_class(&any_lua, set, &class, false);
    bool is_member = false;
    while (end && class.members.start < class.members.end && !is_member) {
        struct member member = take_member(&any_lua, &class.members, false);
        if (member.outside && (member.range.low | CASE_BIT) == 'g')
            return NULL;
        is_member = member_has(member, byte);
    }
    return is_member == class.negated ? end : NULL;
}

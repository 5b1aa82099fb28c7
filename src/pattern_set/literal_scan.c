/* From the dictionary's matches to the patterns that have those literals. */
#include "literal.h"
#include "scratch.h"

void faststr_scan_literals(faststr_scratch *scratch, size_t from, size_t end) {
    /* A literal may run past `end`, and be longer in the text if its letters are in another case.
     */
    enum { LONGEST_SPELLING = 4 * LONGEST_LITERAL_KEPT };
    struct literal_scan *literals = &scratch->literals;
    size_t len = span_length(scratch->subject);
    faststr_dictionary_start(&literals->scan, scratch->set->dictionary, scratch->subject.start, len,
                             from, end + min_size(LONGEST_SPELLING, len - end));
    if (scratch->is_resumed)
        faststr_resume_scan(&literals->scan, &literals->lessons);
    literals->visited_to = from;
    literals->end = end;
    literals->taken = literals->found = literals->asked = 0;
}

static void fill_batch(faststr_scratch *scratch) {
    struct literal_scan *literals = &scratch->literals;
    literals->asked =
        literals->asked || scratch->is_resumed || is_short_text(scratch) ? LITERAL_BATCH : 2;
    literals->found = faststr_dictionary_next(&literals->scan, literals->batch, literals->asked);
    literals->taken = 0;
    if (scratch->is_resumed)
        faststr_save_lessons(&literals->scan, &literals->lessons);
    size_t read_to = literals->found == literals->asked ? literals->batch[literals->found - 1].end
                                                        : literals->end;
    charge(scratch, (read_to - min_size(read_to, literals->visited_to)) / BYTES_PER_STEP);
}

const faststr_match *faststr_peek_literal(faststr_scratch *scratch) {
    struct literal_scan *literals = &scratch->literals;
    if (literals->taken == literals->asked)
        fill_batch(scratch);
    const faststr_match *next = &literals->batch[literals->taken];
    bool has_one = literals->taken < literals->found && next->start < literals->end;
    return has_one && scratch->status == FASTSTR_OK ? next : NULL;
}

/* Once no pattern of a chain asks to be visited again, the rest of the pass skips that chain. */
static ALWAYS_INLINE void visit_chain(faststr_scratch *scratch, uint32_t first, size_t at,
                                      visit_pattern *visit) {
    const struct literal_entry *entries = scratch->set->literals.entries;
    struct literal_scan *literals = &scratch->literals;
    size_t steps = 1;
    if (first != NO_ENTRY && literals->finished[first] != literals->pass) {
        bool is_wanted = false;
        for (uint32_t i = first; i != NO_ENTRY; i = entries[i].next, steps++)
            is_wanted |= visit(scratch, entries[i].pattern, at);
        literals->finished[first] = is_wanted ? 0 : literals->pass;
    }
    charge(scratch, steps);
}

void faststr_visit_literal(faststr_scratch *scratch, visit_pattern *visit) {
    const struct literal_table *table = &scratch->set->literals;
    faststr_match match = scratch->literals.batch[scratch->literals.taken++];
    scratch->literals.visited_to = match.end;
    struct span rest = {scratch->subject.start + match.start, scratch->subject.end};
    uint32_t entry = (uint32_t)match.word, overlaps = table->entries[entry].overlaps;
    for (;;) {
        visit_chain(scratch, entry, offset_in(scratch, rest.start), visit);
        if (overlaps == 1)
            return;
        do
            take_table_key(table, &rest);
        while (!((overlaps >>= 1) & 1));
        entry = longest_entry(table, rest);
    }
}

#include "resume.h"
#include "scan.h"

enum { KIB_PER_LESSON = 64, SPENT_UNIT = LEARNING_LIMIT / UINT16_MAX + 1 };

static void restore_filter(struct scan *scan, const struct saved_lessons *saved) {
    const struct filter *filter = &scan->dictionary->filter;
    struct lessons *lessons = &scan->lessons;
    lessons->buckets = saved->stride ? filter->short_words : filter->all_words;
    lessons->buckets.count = saved->probe_count;
    memcpy(lessons->buckets.chosen, saved->probes, sizeof saved->probes);
    lessons->stride = saved->stride;
    lessons->has_learnt_far = saved->has_learnt_far;
    lessons->finders_failed = false;
    lessons->learning =
        (struct budget){(size_t)saved->spent * SPENT_UNIT, (size_t)(scan->at - scan->text.start)};
    lessons->reset_at = ahead(scan, LONGEST_TURN);
}

void faststr_resume_scan(faststr_scan *shell, struct saved_lessons *saved) {
    TYPE_BARRIER();
    struct scan *scan = (struct scan *)shell;
    scan->chunk = LARGEST_LAST_BLOCK; /* a small one is for a caller that may want only one match */
    if (!saved->kib_left)
        *saved = (struct saved_lessons){.kib_left = KIB_PER_LESSON};
    saved->kib_left -=
        (uint16_t)min_size(1 + (size_t)(scan->end - scan->at) / 1024, saved->kib_left);
    if (saved->has_filter_state)
        restore_filter(scan, saved);
    if (saved->avoids_rare_bytes && scan->method == BY_RARE_BYTES) {
        scan->method = saved->has_filter_state ? BY_FILTER : BY_FINDERS;
        scan->until = ahead(scan, LONGEST_TURN);
    }
    TYPE_BARRIER();
}

void faststr_save_lessons(const faststr_scan *shell, struct saved_lessons *saved) {
    TYPE_BARRIER();
    const struct scan *scan = (const struct scan *)shell;
    const struct lessons *lessons = &scan->lessons;
    saved->avoids_rare_bytes |= (scan->methods & RARE_BYTES_GAVE_UP) != 0;
    if (!(scan->methods & (BY_BUCKETS | BY_QGRAMS | RARE_BYTES_GAVE_UP)) ||
        !scan->dictionary->filter.reach)
        return;
    saved->has_filter_state = true;
    saved->spent = (uint16_t)(min_size(lessons->learning.spent, LEARNING_LIMIT) / SPENT_UNIT);
    saved->has_learnt_far = lessons->has_learnt_far;
    saved->stride = lessons->stride;
    saved->probe_count = lessons->buckets.count;
    memcpy(saved->probes, lessons->buckets.chosen, sizeof saved->probes);
    TYPE_BARRIER();
}

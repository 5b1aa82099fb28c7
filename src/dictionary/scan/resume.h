/* A stream's chunk is too short for a scan to learn much, so each scan leaves its lessons to the
 * next. They change only its speed. */
#ifndef FASTSTR_DICTIONARY_RESUME_H
#define FASTSTR_DICTIONARY_RESUME_H

#include "../../backend/backend.h"

/* A server has one for each connection, so this is packed. All zeros is no lesson. */
struct saved_lessons {
    uint16_t kib_left; /* of text, before they are dropped, as a text may change */
    uint16_t spent;    /* of the budget for learning, scaled to fit */
    bool has_filter_state, avoids_rare_bytes, has_learnt_far;
    uint8_t stride, probe_count, probes[MAX_PROBES];
};

/* For a scan that has just started, and of which all the matches are wanted. */
INTERNAL void faststr_resume_scan(faststr_scan *scan, struct saved_lessons *saved);
INTERNAL void faststr_save_lessons(const faststr_scan *scan, struct saved_lessons *saved);

#endif

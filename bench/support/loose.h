/* What the two halves of the section "loose" share. */
#ifndef FASTSTR_BENCH_LOOSE_H
#define FASTSTR_BENCH_LOOSE_H

#include "bench.h"

/* `loose` alone, and with the `same` and `skip` of a word filter. */
extern const faststr_options loose_options, filter_options;

void bench_loose_lists(void);

#endif

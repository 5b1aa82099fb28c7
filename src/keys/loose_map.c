/* This has a file of its own, so that only a program that uses it links the loose table. */
#include "map.h"

const struct key_map faststr_loose_map = {.kind = ANY_KEYS,
                                          .folds_ascii = true,
                                          .keeps_ascii = true,
                                          .drops_accents = true,
                                          .may_refuse = true,
                                          .flags = FASTSTR_UNICODE_CASE | FASTSTR_NOACCENT,
                                          .loose = &faststr_unicode_loose};

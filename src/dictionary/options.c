/* This call has a file of its own so that a program links the loose table only if it makes it. */
#include "dictionary.h"

faststr_status faststr_dictionary_build_with(faststr_dictionary **result, const faststr_word *words,
                                             size_t count, const faststr_options *options,
                                             const faststr_allocator *allocator, size_t *culprit) {
    return faststr_make_dictionary(result, words, count, options, &faststr_unicode_loose, allocator,
                                   culprit);
}

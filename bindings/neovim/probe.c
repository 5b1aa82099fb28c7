/* Prints the name of the backend that faststr would choose on this CPU. It is linked with
 * dispatch.c alone, so each backend here is only a name. */
#include <stdio.h>

#include "../../src/backend/backend.h"

const struct backend faststr_swar = {.name = "swar", .with_tags = &faststr_swar},
                     faststr_neon = {.name = "neon", .with_tags = &faststr_neon},
                     faststr_sve = {.name = "sve", .with_tags = &faststr_sve},
                     faststr_sse2 = {.name = "sse2"}, faststr_ssse3 = {.name = "sse2"},
                     faststr_avx2 = {.name = "avx2"}, faststr_avx512 = {.name = "avx512"};

int main(void) {
    return puts(faststr_backend()) == EOF;
}

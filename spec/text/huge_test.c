/* A text of over 4 GiB, where anything kept in 32 bits goes wrong. */
#include <stdlib.h>

#include "../support/harness.h"

void test_huge(void) {
#if SIZE_MAX > UINT32_MAX
    const size_t far = ((size_t)1 << 32) + 1000, len = far + 100000;
    char *text = malloc(len + 1);
    if (!text)
        abort();
    memset(text, 'a', len);
    memcpy(text + far, "Needle\xFF", 8);
    text[far + 7] = 'a';
    text[len] = 0;
    faststr_byteset set;
    faststr_byteset_init(&set, "Nx", 2);

    EXPECT(faststr_strlen(text), len);
    EXPECT(faststr_index_byte(text, len, 'N'), far);
    EXPECT(faststr_rindex_byte(text, len, 'N'), far);
    EXPECT(faststr_rindex_byte(text, far, 'N'), NPOS);
    EXPECT(faststr_count_byte(text, len, 'a'), len - 7);
    EXPECT(faststr_index(text, len, "aNeedle", 7), far - 1);
    EXPECT(faststr_rindex(text, len, "aNeedle", 7), far - 1);
    EXPECT(faststr_index_nocase(text, len, "nEEDLE", 6), far);
    EXPECT(faststr_count(text, far, "aaaaaaaaaaaaaaaa", 16), far / 16);
    EXPECT(faststr_index_u16((uint16_t *)text, len / 2, (uint16_t *)(text + far), 3), far / 2);
    EXPECT(faststr_indexany(text, len, &set), far);
    EXPECT(faststr_rindexany(text, len, &set), far);
    EXPECT(faststr_mismatch(text, text + 1, len - 1), far - 1);
    EXPECT(faststr_utf8_count(text, len), len);
    memcpy(text, "\xC3\xA9z", 4);
    EXPECT(faststr_utf8_valid_prefix(text, len), far + 6);
    EXPECT(faststr_rindex(text, len, "\xA9z", 2), 1);
    faststr_upper(text, text, len);
    EXPECT(faststr_index(text, len, "ANEEDLE", 7), far - 1);
    free(text);
#endif
}

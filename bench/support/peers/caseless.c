/* The peers' searches that ignore Unicode case, each prepared for one word. */
#define PCRE2_CODE_UNIT_WIDTH 8
#include <hs/hs.h>
#include <pcre2.h>

#include "peers.h"

struct caseless_peers {
    const char *word;
    size_t size;
    pcre2_code *code;
    pcre2_match_data *data;
    hs_database_t *database;
    hs_scratch_t *scratch;
};

struct caseless_peers *caseless_peers_new(const char *word) {
    struct caseless_peers *peers = (struct caseless_peers *)allocate(sizeof *peers);
    *peers = (struct caseless_peers){.word = word, .size = strlen(word)};
    int fault;
    size_t fault_offset;
    hs_compile_error_t *error;
    peers->code = pcre2_compile((PCRE2_SPTR)word, peers->size, PCRE2_UTF | PCRE2_CASELESS, &fault,
                                &fault_offset, NULL);
    if (!peers->code || pcre2_jit_compile(peers->code, PCRE2_JIT_COMPLETE) ||
        hs_compile(word, HS_FLAG_UTF8 | HS_FLAG_UCP | HS_FLAG_CASELESS, HS_MODE_BLOCK, NULL,
                   &peers->database, &error) ||
        hs_alloc_scratch(peers->database, &peers->scratch))
        fail("a peer cannot compile", word);
    peers->data = pcre2_match_data_create_from_pattern(peers->code, NULL);
    return peers;
}

void caseless_peers_free(struct caseless_peers *peers) {
    pcre2_match_data_free(peers->data);
    pcre2_code_free(peers->code);
    hs_free_scratch(peers->scratch);
    hs_free_database(peers->database);
    free(peers);
}

size_t caseless_pcre2_count(const struct caseless_peers *peers, const char *text, size_t len) {
    size_t count = 0;
    for (size_t from = 0;
         pcre2_jit_match(peers->code, (PCRE2_SPTR)text, len, from, 0, peers->data, NULL) > 0;
         count++)
        from = pcre2_get_ovector_pointer(peers->data)[1];
    return count;
}

size_t caseless_hyperscan_count(const struct caseless_peers *peers, const char *text, size_t len) {
    return hyperscan_count(peers->database, peers->scratch, text, len);
}

size_t caseless_stringzilla_count(const struct caseless_peers *peers, const char *text,
                                  size_t len) {
    return stringzilla_count_uncased(text, len, peers->word, peers->size);
}

/* The kernels that look bytes up in tables. A backend includes this after its sweeps. */

static ALWAYS_INLINE bool is_ascii_set(const faststr_byteset *set) {
    return (word_load(set->rows + 16, 8) | word_load(set->rows + 24, 8)) == 0;
}

static size_t index_set(const uint8_t *text, size_t len, const faststr_byteset *set) {
    struct query ascii = {.kind = QUERY_ASCII_SET, .text = {text}, .set = set};
    struct query any = {.kind = QUERY_SET, .text = {text}, .set = set};
    return first_hit(is_ascii_set(set) ? sweep_forward(&ascii, len) : sweep_forward(&any, len));
}

static size_t rindex_set(const uint8_t *text, size_t len, const faststr_byteset *set) {
    struct query ascii = {.kind = QUERY_ASCII_SET, .text = {text}, .set = set};
    struct query any = {.kind = QUERY_SET, .text = {text}, .set = set};
    return last_hit(is_ascii_set(set) ? sweep_backward(&ascii, len) : sweep_backward(&any, len));
}

static size_t utf8_fault(const uint8_t *text, size_t len) {
    struct query query = {.kind = QUERY_UTF8_FAULT, .text = {text}};
    return first_hit(sweep_forward(&query, len));
}

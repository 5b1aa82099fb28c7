/* ICU's search as browsers set it up for Find: the collation for searching, at primary strength. */
#include <unicode/usearch.h>
#include <unicode/ustring.h>

#include "peers.h"

struct icu_search {
    UChar *text, *needle;
    int32_t text_len, needle_len;
    UCollator *collator;
    UStringSearch *search;
};

static void check_icu(UErrorCode status) {
    if (U_FAILURE(status))
        fail("ICU fails with", u_errorName(status));
}

static UChar *to_utf16(const char *text, size_t len, int32_t *units) {
    UErrorCode status = U_ZERO_ERROR;
    UChar *result = (UChar *)allocate((len + 1) * sizeof *result);
    u_strFromUTF8(result, (int32_t)len + 1, units, text, (int32_t)len, &status);
    check_icu(status);
    return result;
}

static UStringSearch *open_search(const struct icu_search *icu) {
    UErrorCode status = U_ZERO_ERROR;
    UStringSearch *search = usearch_openFromCollator(icu->needle, icu->needle_len, icu->text,
                                                     icu->text_len, icu->collator, NULL, &status);
    check_icu(status);
    return search;
}

struct icu_search *icu_search_new(const char *text, size_t len, const char *needle) {
    UErrorCode status = U_ZERO_ERROR;
    struct icu_search *icu = (struct icu_search *)allocate(sizeof *icu);
    icu->text = to_utf16(text, len, &icu->text_len);
    icu->needle = to_utf16(needle, strlen(needle), &icu->needle_len);
    icu->collator = ucol_open("en@collation=search", &status);
    check_icu(status);
    ucol_setStrength(icu->collator, UCOL_PRIMARY);
    icu->search = open_search(icu);
    return icu;
}

void icu_search_free(struct icu_search *icu) {
    usearch_close(icu->search);
    ucol_close(icu->collator);
    free(icu->text);
    free(icu->needle);
    free(icu);
}

void icu_prepare_again(const struct icu_search *icu) {
    usearch_close(open_search(icu));
}

size_t icu_count(const struct icu_search *icu, bool backward) {
    UErrorCode status = U_ZERO_ERROR;
    size_t count = 0;
    int32_t at = (backward ? usearch_last : usearch_first)(icu->search, &status);
    for (; at != USEARCH_DONE; count++)
        at = (backward ? usearch_previous : usearch_next)(icu->search, &status);
    check_icu(status);
    return count;
}

size_t icu_count_lines(const struct icu_search *icu) {
    UErrorCode status = U_ZERO_ERROR;
    size_t count = 0;
    for (const UChar *line = icu->text, *end; (end = u_strchr(line, '\n')); line = end + 1) {
        if (end == line)
            continue; /* ICU refuses an empty text */
        usearch_setText(icu->search, line, (int32_t)(end - line), &status);
        count += usearch_first(icu->search, &status) != USEARCH_DONE;
    }
    usearch_setText(icu->search, icu->text, icu->text_len, &status);
    check_icu(status);
    return count;
}

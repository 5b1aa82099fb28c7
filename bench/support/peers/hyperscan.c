#include <hs/hs.h>

#include "peers.h"

static int count_one(unsigned id, unsigned long long from, unsigned long long to, unsigned flags,
                     void *count) {
    (void)id, (void)from, (void)to, (void)flags;
    ++*(size_t *)count;
    return 0;
}

size_t hyperscan_count(const void *database, void *scratch, const char *text, size_t len) {
    size_t count = 0;
    hs_scan(database, text, (unsigned)len, 0, scratch, count_one, &count);
    return count;
}

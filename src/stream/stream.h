/* What a faststr_stream holds. */
#ifndef FASTSTR_STREAM_STREAM_H
#define FASTSTR_STREAM_STREAM_H

#include "../searcher/kind.h"
#include "hold.h"

struct stream_state {
    faststr_searcher searcher;
    struct stream_traits traits;
    size_t most_held;
    struct hold hold; /* text that the searcher may look back at, and then what is held back */

    struct stream_progress {
        uint64_t end; /* how many bytes have come */
        faststr_status status;
        size_t held;   /* how many of the bytes have not gone out */
        uint64_t debt; /* of steps: see should_wait */
        struct tail_memory tail;
    } progress;
};

#endif

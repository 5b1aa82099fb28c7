/* The prefilter finds the places where a match may start, so that an engine verifies only those.
 *
 * An engine describes its matches as columns: what may stand at each offset. The rarest columns
 * become probes, which a kernel tests on whole vectors. For the pattern "%u:%d":
 *
 *     offset   0      1      2
 *     column   %u     :      %d
 *     chance   0.15   0.004  0.08     so ':' and %d are the first probes
 *
 * A start that passes every probe is a candidate. In a text of times such as "12:30", each is
 * false. After a few, the search learns: it finds the rarest column that would have rejected the
 * latest one, here %u, and probes that too. budget.h says when.
 *
 * A plain needle's columns are just its bytes, so needle.c does the same without storing them. */
#ifndef FASTSTR_PREFILTER_PREFILTER_H
#define FASTSTR_PREFILTER_PREFILTER_H

#include "budget.h"
#include "scan.h"

/* ---- rank.c: choosing columns ---- */

enum { MAX_COLUMNS = 12, NO_BYTE = -1 };

/* A column of one byte, or of one letter in either case, gets a byte probe if its offset is
 * below this. */
enum { BYTE_PROBE_OFFSETS = 32 };

struct column {
    size_t offset;
    float chance; /* that a byte of text passes */
    int byte;     /* the one that a byte probe would look for, or NO_BYTE */
    faststr_byteset set;
};

/* The rarest columns so far. start_ranking empties it. */
struct ranking {
    unsigned capacity, count;
    unsigned required;    /* this many come first and are probed, however common */
    unsigned first_count; /* set by faststr_weigh: how many are worth probing from the start */
    float cost;           /* set by faststr_weigh: of a search with those, for each byte of text */
    struct column columns[MAX_COLUMNS];
};

static ALWAYS_INLINE void start_ranking(struct ranking *ranking, unsigned capacity) {
    ranking->capacity = capacity;
    ranking->count = ranking->required = 0;
}

INTERNAL struct column faststr_column_of(const faststr_byteset *set, size_t offset, float chance);
INTERNAL void faststr_rank(struct ranking *ranking, struct column column);
/* For a ranking with at least one column. */
INTERNAL void faststr_weigh(struct ranking *ranking, float candidate_cost);

/* ---- tables.c: the kernels' form of them ---- */

/* Points into itself, and so must not be moved. */
struct prefilter {
    struct probes
        first; /* the initial probes; its `sets` goes on with the other columns, rarest first */
    unsigned column_count;
    /* How many of the rarest columns can be byte probes, and how many of those match case
     * exactly. */
    unsigned byte_columns, exact_columns;
    uint8_t needle[BYTE_PROBE_OFFSETS];
};

/* Makes a prefilter of a weighed ranking, with its columns' tables in `room`. With buckets they are
 * left empty, for the engine to fill. */
INTERNAL void faststr_make_prefilter(struct prefilter *prefilter, const struct ranking *ranking,
                                     struct set_probe *room, bool has_buckets);

/* How many bytes some probes read, from a candidate on. */
static ALWAYS_INLINE size_t reach_of(const struct set_probe *probes, unsigned count) {
    size_t reach = 0;
    for (unsigned i = 0; i < count; i++)
        reach = max_size(reach, probes[i].offset + 1);
    return reach;
}

/* The bytes that one bucket passes in one column: each with one of these low nibbles and one of
 * these high ones. So a bucket that is given 'a' (0x61) and 'R' (0x52) passes 'b' and 'Q' too. */
struct nibbles {
    uint16_t low, high;
};

enum { BUCKETS = 8 };
#define ANY_BYTE ((struct nibbles){UINT16_MAX, UINT16_MAX})

static ALWAYS_INLINE struct nibbles with_byte(struct nibbles nibbles, uint8_t byte) {
    return (struct nibbles){(uint16_t)(nibbles.low | 1 << (byte & 15)),
                            (uint16_t)(nibbles.high | 1 << (byte >> 4))};
}

INTERNAL void faststr_add_to_bucket(struct set_probe *column, unsigned bucket,
                                    struct nibbles nibbles);
INTERNAL struct nibbles faststr_bucket_of(const struct set_probe *column, unsigned bucket);
/* The bucket that would pass the fewest more strings if it got `added`, which has an entry for each
 * of the first MAX_SET_PROBES columns. */
INTERNAL unsigned faststr_best_bucket(const struct set_probe *columns, const struct nibbles *added);

/* ---- learn.c: what one search has learnt of its text ---- */

/* Which columns it probes. All zero stands for the prefilter's first probes. */
struct lesson {
    uint8_t count;
    /* Usually they are just the `count` rarest. But a kernel takes only four probes with buckets,
     * so there a lesson may have to list them. */
    bool is_listed;
    uint8_t columns[MAX_SET_PROBES];
    uint8_t moves; /* how many probes have been replaced */
};

/* Adds the rarest column that rejects a false candidate; and all rarer ones, unless the lesson
 * lists its columns. `available` bytes of the candidate can be read. If all four bucket probes
 * are in use, and `may_move`, the column replaces one. Returns false if nothing changed. */
INTERNAL bool faststr_learn(struct lesson *lesson, const struct prefilter *prefilter,
                            const uint8_t *candidate, size_t available, bool may_move);

/* For an engine that drops false candidates in bulk, and has none to show: adds the next rarest
 * column. Returns false if all four probes are in use. */
INTERNAL bool faststr_add_bucket_probe(struct lesson *lesson, const struct prefilter *prefilter);

static ALWAYS_INLINE void use_rarest(struct probes *probes, const struct prefilter *prefilter,
                                     unsigned count) {
    probes->count = count;
    probes->bytes.probe_count = count <= prefilter->byte_columns ? count : 0;
    probes->bytes.flags = count <= prefilter->exact_columns ? 0 : FASTSTR_NOCASE;
    /* A kernel may test the spare offsets too. They repeat the first, since a later column might
     * need another case flag. */
    for (unsigned p = 0; probes->bytes.probe_count && p < MAX_PROBES; p++)
        probes->bytes.probe_offset[p] = probes->sets[p < count ? p : 0].offset;
}

struct gathered_probes {
    struct probes probes;
    struct set_probe sets[MAX_SET_PROBES];
};

/* A lesson's probes, for the kernels. They may lie in `room`. */
static ALWAYS_INLINE const struct probes *probes_in_use(const struct prefilter *prefilter,
                                                        const struct lesson *lesson,
                                                        struct gathered_probes *room) {
    if (!lesson->count)
        return &prefilter->first;
    room->probes = prefilter->first;
    use_rarest(&room->probes, prefilter, lesson->count);
    if (lesson->is_listed) {
        for (unsigned i = 0; i < lesson->count; i++)
            room->sets[i] = prefilter->first.sets[lesson->columns[i]];
        room->probes.sets = room->sets;
    }
    return &room->probes;
}

/* ---- needle.c: the same for a plain needle, whose finder holds its probes ---- */

INTERNAL void faststr_choose_needle_probes(faststr_finder *finder);

struct needle_lesson {
    faststr_finder probes;
    struct budget learning, wasted;
    unsigned moves; /* how many probes have been replaced */
    bool restarted; /* whether it has dropped them all, which it does only once */
};

enum verdict { PROBES_KEPT, PROBES_CHANGED, MUST_FALL_BACK };

/* The candidate at `at` has matched the needle for only `agreed` bytes. */
INTERNAL enum verdict faststr_learn_for_needle(struct needle_lesson *lesson, const uint8_t *text,
                                               size_t at, size_t agreed);

#endif

/* Gives an item's records in turn: the one that a list keeps, or those that it makes of a text. */
#ifndef FASTSTR_FUZZY_READER_H
#define FASTSTR_FUZZY_READER_H

#include "keys.h"

/* The most that a record of `keys` keys takes, with its padding. */
#define RECORD_ROOM(keys)                                                                          \
    (sizeof(struct record) + sizeof(struct plane_range) + 3 * (keys) + TRAITS * ((keys) / 8 + 1) + \
     RECORD_PADDING)

union record_room {
    struct record record;
    uint8_t bytes[RECORD_ROOM(RECORD_KEYS)];
};

/* Where a record starts. Reading from there again gives the same records. */
struct bookmark {
    const uint8_t *at;
    size_t first; /* the number of its first key in the item */
};

struct item_reader {
    const struct record *record;
    struct bookmark start, next; /* of that record, and of the one after it */
    struct span text;            /* not needed, if a list's record is all of an ASCII item */
    union record_room *room;     /* NULL for a list's record */
    bool has_surrogates;
};

/* Reads the record at `start`. */
INTERNAL void faststr_read_record(struct item_reader *reader, struct bookmark start);

static ALWAYS_INLINE void read_text(struct item_reader *reader, struct span text,
                                    union record_room *room, bool has_surrogates) {
    reader->text = text;
    reader->room = room;
    reader->has_surrogates = has_surrogates;
    faststr_read_record(reader, (struct bookmark){text.start, 0});
}

static ALWAYS_INLINE struct item_reader reader_of_record(const struct record *record,
                                                         struct span text) {
    return (struct item_reader){record, {text.start, 0}, {text.end, record->count}, text, NULL,
                                false};
}

static ALWAYS_INLINE bool is_last_record(const struct item_reader *reader) {
    return reader->next.at == reader->text.end;
}

/* Whether the reader's record is all of its item. */
static ALWAYS_INLINE bool is_only_record(const struct item_reader *reader) {
    return reader->start.first == 0 && is_last_record(reader);
}

static ALWAYS_INLINE void go_to_record(struct item_reader *reader, struct bookmark start) {
    if (reader->start.at != start.at)
        faststr_read_record(reader, start);
}

#endif

/* Searching a text that comes in chunks. A search needs its text in one place, so what was kept of
 * earlier chunks is joined to the start of the new one. Once all that must be kept lies within the
 * chunk, the rest of that is searched where it lies. For the word "secret":
 *
 *     kept    chunk             excerpt       goes out           kept
 *     "sec"   "ret, and a se"   "secret, a"   "secret", ", a"    nothing of the earlier chunk
 *                               "nd a se"     "nd a "            "se" */
#include "stream.h"
#include "../dictionary/arena.h"

_Static_assert(sizeof(struct stream_state) + 32 <= sizeof(faststr_stream),
               "the public type's size is fixed, so it must keep some room for a later release");

/* One call of faststr_stream_write. */
struct writing {
    struct stream_state *stream;
    faststr_receiver *receive;
    void *context;
    struct excerpt excerpt;
    const uint8_t *from; /* the first byte of that which has not gone out */
    struct tail tail;
};

/* ---- One excerpt ---- */

static ALWAYS_INLINE unsigned unit_shift(const struct writing *writing) {
    return writing->stream->traits.encoding == UTF16;
}

/* Gives out the text up to `end`. */
static INLINE_UNLESS_COMPACT void give_out(struct writing *writing, const uint8_t *end,
                                           size_t word) {
    const uint8_t *text = writing->excerpt.text.start;
    unsigned shift = unit_shift(writing);
    if (end <= writing->from)
        return;
    faststr_piece piece = {text, (size_t)(writing->from - text) >> shift,
                           (size_t)(end - text) >> shift, word, writing->excerpt.origin >> shift};
    writing->from = end;
    writing->receive(writing->context, &piece);
}

/* Notes the searcher's failure, if it has had one. */
static INLINE_UNLESS_COMPACT bool has_failed(struct stream_state *stream) {
    const struct faststr_searcher_kind *kind = stream->searcher.kind;
    if (kind->status && !stream->progress.status)
        stream->progress.status = kind->status(stream->searcher.object);
    return stream->progress.status != FASTSTR_OK;
}

static INLINE_UNLESS_COMPACT void ask_for_tail(struct writing *writing) {
    struct stream_state *stream = writing->stream;
    writing->tail = (struct tail){0};
    stream->searcher.kind->find_tail(stream->searcher.object, &stream->progress.tail,
                                     &writing->excerpt, writing->from, &writing->tail);
    stream->progress.debt += writing->tail.effort;
}

/* Gives out a match, and the text before it. Returns false if it is undecided. */
static ALWAYS_INLINE bool give_match(struct writing *writing, faststr_match match) {
    struct tail *tail = &writing->tail;
    const uint8_t *start = writing->excerpt.text.start + (match.start << unit_shift(writing));
    const uint8_t *end = writing->excerpt.text.start + (match.end << unit_shift(writing));
    if (start > tail->start || (start == tail->start && match.word >= tail->rival))
        return false;
    if (tail->open_ends && end >= tail->open_ends) {
        tail->start = start;
        return false;
    }
    give_out(writing, start, FASTSTR_NPOS);
    give_out(writing, end, match.word);
    if (end > tail->start)
        ask_for_tail(writing);
    return true;
}

static NOINLINE void give_matches(struct writing *writing) {
    enum { BATCH = 256 };
    faststr_search search;
    search.searcher = writing->stream->searcher;
    const struct faststr_searcher_kind *kind = search.searcher.kind;
    struct span text = writing->excerpt.text;
    size_t len = span_length(text) >> unit_shift(writing);
    size_t from = (size_t)(writing->from - text.start) >> unit_shift(writing);
    struct tail_memory *memory = &writing->stream->progress.tail;
    kind->start(&search, text.start, len, from, len);
    if (kind->resume && stream_offset(&writing->excerpt, writing->from))
        kind->resume(&search, memory);
    faststr_match batch[BATCH];
    size_t wanted = writing->stream->traits.has_captures ? 1 : BATCH;
    for (size_t given = wanted; given == wanted;) {
        size_t found = kind->next(&search, batch, wanted);
        for (given = 0; given < found && give_match(writing, batch[given]);)
            given++;
    }
    if (kind->pause)
        kind->pause(&search, memory);
}

/* Where a character starts that the text's end has cut short; or else that end. */
static ALWAYS_INLINE const uint8_t *end_of_whole_characters(struct span text,
                                                            enum encoding encoding) {
    if (encoding == LATIN1 || text.start == text.end)
        return text.end;
    if (encoding == UTF16)
        return unit_at(text.end - 2) >> 10 == 0xD800 >> 10 ? text.end - 2 : text.end;
    const uint8_t *lead = sequence_start(text.start, text.end - 1);
    ptrdiff_t size = *lead < 0xC2 || *lead > 0xF4 ? 1 : 2 + (*lead >= 0xE0) + (*lead >= 0xF0);
    return text.end - lead < size ? lead : text.end;
}

/* Gives out what is decided of `text`, which ends with all that is held. Returns the part that must
 * be kept. */
static INLINE_UNLESS_COMPACT struct span decide(struct writing *writing, struct span text,
                                                bool is_last) {
    struct stream_progress *progress = &writing->stream->progress;
    const struct stream_traits *traits = &writing->stream->traits;
    struct excerpt *excerpt = &writing->excerpt;
    excerpt->text.start = text.start;
    STORED_ALONE(excerpt->text.start);
    excerpt->text.end = text.end;
    excerpt->origin = progress->end - span_length(text);
    writing->from = text.end - progress->held;
    const uint8_t *whole_end = text.end;
    if (is_last) {
        writing->tail = (struct tail){.start = text.end, .may_match = true};
    } else {
        whole_end =
            end_of_whole_characters((struct span){writing->from, text.end}, traits->encoding);
        excerpt->text.end = traits->by_characters ? whole_end : text.end;
        if (stream_offset(excerpt, excerpt->text.end) == progress->tail.end)
            return text;
        ask_for_tail(writing);
    }
    if (writing->tail.may_match && (is_last || !has_failed(writing->stream))) {
        progress->debt += progress->held;
        give_matches(writing);
    }
    if (has_failed(writing->stream))
        return text;
    const uint8_t *end = writing->tail.start < whole_end ? writing->tail.start : whole_end;
    give_out(writing, to_boundary(text, end, traits->encoding, true), FASTSTR_NPOS);
    progress->held = (size_t)(text.end - writing->from);
    struct span before = {text.start, writing->from};
    return (struct span){
        traits->look_behind ? traits->look_behind(before, traits->encoding) : before.end, text.end};
}

/* ---- One chunk ---- */

/* A few inputs would have a long tail searched again for each short chunk. So such work is a debt,
 * of which every byte that comes pays a little. A stream that is deep in debt only collects its
 * chunks. */
enum { STEPS_PER_BYTE = 64, LONG_TAIL = 256, SEARCHES_ON_CREDIT = 8 };

static ALWAYS_INLINE bool should_wait(const struct stream_state *stream, size_t size) {
    const struct stream_progress *progress = &stream->progress;
    return progress->debt / SEARCHES_ON_CREDIT > progress->held &&
           progress->held + size <= stream->most_held;
}

static ALWAYS_INLINE void pay_debt(struct stream_progress *progress, size_t size) {
    uint64_t paid = (uint64_t)STEPS_PER_BYTE * size;
    progress->debt =
        progress->held > LONG_TAIL && progress->debt > paid ? progress->debt - paid : 0;
}

/* Takes `size` bytes off the chunk, and counts them as held. */
static INLINE_UNLESS_COMPACT struct span take_part(struct stream_state *stream, struct span *chunk,
                                                   size_t size) {
    struct span part = {chunk->start, chunk->start + min_size(size, span_length(*chunk))};
    chunk->start = part.end;
    stream->progress.end += span_length(part);
    stream->progress.held += span_length(part);
    return part;
}

static ALWAYS_INLINE faststr_status lack_of_room(const struct hold *hold) {
    return hold->allocator.allocate ? FASTSTR_OUT_OF_MEMORY : FASTSTR_HOLD_EXCEEDED;
}

static ALWAYS_INLINE faststr_status write_chunk(struct writing *writing, struct span chunk,
                                                bool is_last) {
    /* A short tail is joined to the chunk on the stack, with room for all of a network packet. */
    enum { JOINT = 2048 };
    uint16_t joint[JOINT / 2];
    struct stream_state *stream = writing->stream;
    struct hold *hold = &stream->hold;
    if (!is_last && should_wait(stream, span_length(chunk)))
        return faststr_keep_more(hold, take_part(stream, &chunk, SIZE_MAX)) ? FASTSTR_OK
                                                                            : lack_of_room(hold);
    const uint8_t *const chunk_start = chunk.start;
    struct span kept = hold->kept;
    HIDE_ORIGIN(
        kept.end); /* or GCC loads both as a vector, which waits for the previous call's stores */
    do {
        size_t size = span_length(kept);
        if (size <= (size_t)(chunk.start - chunk_start)) {
            kept.start = chunk.start - size;
            kept.end = take_part(stream, &chunk, SIZE_MAX).end;
        } else if (size <= JOINT / 4) {
            struct span part = take_part(stream, &chunk, JOINT - size);
            uint8_t *joined = memmove(joint, kept.start, size);
            size_t added = span_length(part);
            HIDE_ORIGIN(added); /* or GCC sees its bound, and copies with the slow `rep movs` */
            memcpy(joined + size, part.start, added);
            kept = (struct span){joined, joined + size + added};
        } else {
            if (!faststr_keep(hold, kept) ||
                !faststr_keep_more(hold, take_part(stream, &chunk, more_to_keep(hold))))
                return lack_of_room(hold);
            kept = hold->kept;
        }
        kept = decide(writing, kept, is_last && chunk.start == chunk.end);
    } while (chunk.start < chunk.end && !stream->progress.status);
    if (stream->progress.status || is_last)
        return stream->progress.status;
    if (stream->progress.held > stream->most_held)
        return FASTSTR_HOLD_EXCEEDED;
    if (!span_length(kept) && !span_length(hold->kept)) /* as it is after most chunks */
        return FASTSTR_OK;
    return faststr_keep(hold, kept) ? FASTSTR_OK : lack_of_room(hold);
}

/* ---- The public calls ---- */

static ALWAYS_INLINE struct stream_state *state_of(const faststr_stream *stream) {
    TYPE_BARRIER();
    return (struct stream_state *)stream;
}

void faststr_stream_init(faststr_stream *stream, faststr_searcher searcher, void *buffer,
                         size_t size) {
    struct span room = span_of(buffer, size, UTF8);
    struct stream_state *state = state_of(stream);
    *state = (struct stream_state){searcher, .most_held = size / 2,
                                   .hold = {{room.start, room.start}, room, .buffer = room}};
    searcher.kind->describe(searcher.object, &state->traits);
    TYPE_BARRIER();
}

void faststr_stream_allow(faststr_stream *stream, size_t hold, const faststr_allocator *allocator) {
    state_of(stream)->most_held = hold;
    state_of(stream)->hold.allocator = faststr_new_arena(allocator).allocator;
    TYPE_BARRIER();
}

size_t faststr_default_hold(faststr_searcher searcher) {
    return searcher.kind->describe(searcher.object, &(struct stream_traits){0}) + ((size_t)1 << 16);
}

void faststr_stream_switch(faststr_stream *stream, faststr_searcher searcher) {
    state_of(stream)->searcher = searcher;
    TYPE_BARRIER();
}

faststr_status faststr_stream_write(faststr_stream *stream, const void *chunk, size_t len,
                                    bool is_last, faststr_receiver *receive, void *context) {
    struct stream_state *state = state_of(stream);
    struct writing writing;
    writing.stream = state;
    writing.receive = receive;
    writing.context = context;
    struct span text = span_of(chunk, len, state->traits.encoding);
    faststr_status status = state->progress.status;
    if (!status && (len || is_last))
        status = write_chunk(&writing, text, is_last);
    pay_debt(&state->progress, span_length(text));
    if (status || is_last)
        faststr_stream_reset(stream);
    state->progress.status = status;
    TYPE_BARRIER();
    return status;
}

size_t faststr_stream_held(const faststr_stream *stream) {
    const struct stream_state *state = state_of(stream);
    return state->progress.held / unit_bytes(state->traits.encoding);
}

void faststr_stream_reset(faststr_stream *stream) {
    struct stream_state *state = state_of(stream);
    state->progress = (struct stream_progress){0};
    faststr_keep(&state->hold, (struct span){state->hold.buffer.start, state->hold.buffer.start});
    TYPE_BARRIER();
}

/* searcher:scanner: the matches of a text that comes in chunks. All of a chunk is searched at once,
 * so the stream does not depend on what becomes of its iterator. */
#include "blocks.h"
#include "buffer.h"
#include "object.h"
#include "stream.h"

/* A match, as an iterator keeps it. Its captures follow, and then its text. */
struct record {
    uint64_t start;
    size_t len, word, captures;
};

/* ---- The iterator ---- */

struct records {
    size_t taken, size;
    char bytes[];
};

static const char *take_bytes(struct records *records, size_t size) {
    records->taken += size;
    return records->bytes + records->taken - size;
}

static int next_record(lua_State *L) {
    struct records *records = lua_touserdata(L, 3);
    if (records->taken == records->size)
        return return_nil(L);
    struct record record;
    struct captures captures;
    memcpy(&record, take_bytes(records, sizeof record), sizeof record);
    size_t captures_size = record.captures * sizeof *captures.all;
    memcpy(captures.all, take_bytes(records, captures_size), captures_size);
    captures.count = (int)record.captures;
    const char *text = take_bytes(records, record.len);
    push_position(L, record.start + 1);
    push_position(L, record.start + record.len);
    push_size(L, record.word + 1);
    lua_pushlstring(L, text, record.len);
    return 4 + push_captured(L, &captures, text, record.start);
}

static int next_record_of_closure(lua_State *L) {
    pass_upvalue(L);
    return next_record(L);
}

static void push_iterator(lua_State *L, const struct buffer *all) {
    static const struct bound_function function = {next_record, next_record_of_closure};
    struct records *records = lua_newuserdatauv(L, sizeof *records + all->len, 0);
    *records = (struct records){0, all->len};
    memcpy(records->bytes, all->data, all->len);
    faststr_lua_bind(L, &function);
}

/* ---- Searching a chunk ---- */

struct scanning {
    struct use use;
    struct buffer records;
};

static void record_piece(void *context, const faststr_piece *piece) {
    struct scanning *scanning = context;
    if (piece->word == FASTSTR_NPOS)
        return;
    struct captures captures;
    copy_captures(&captures, scanning->use);
    for (faststr_range *capture = captures.all; capture < captures.all + captures.count;
         capture++) {
        capture->start -= piece->start;
        capture->end -= capture->end == FASTSTR_NPOS ? 0 : piece->start;
    }
    struct record record = {piece->origin + piece->start, piece->end - piece->start, piece->word,
                            (size_t)captures.count};
    buffer_append(&scanning->records, (const char *)&record, sizeof record);
    buffer_append(&scanning->records, (const char *)captures.all,
                  record.captures * sizeof *captures.all);
    buffer_append(&scanning->records, (const char *)piece->text + piece->start, record.len);
}

static int scanner_gindex(lua_State *L) {
    struct lua_stream *stream = check_object(L);
    struct text chunk;
    bool is_last = check_chunk(L, 2, &chunk);
    lua_settop(L, 2);
    lua_pushvalue(L, 1);
    struct scanning scanning;
    scanning.use = begin_write(L, stream);
    buffer_init(L, &scanning.records);
    end_write(stream, scanning.use.workspace,
              faststr_stream_write(core_of(stream), chunk.data, chunk.len, is_last, record_piece,
                                   &scanning));
    if (scanning.records.len)
        push_iterator(L, &scanning.records);
    else
        faststr_lua_push_no_match(L);
    stream->user = NULL;
    return 1;
}

/* ---- The type ---- */

int faststr_lua_new_scanner(lua_State *L) {
    enum { OPTIONS = 2 };
    static const luaL_Reg methods[] = {{"gindex", scanner_gindex}, {NULL, NULL}};
    faststr_lua_push_stream(L, faststr_lua_check_nonempty_searcher(L), OPTIONS);
    lua_pop(L, 1);
    if (!push_kept(L, methods)) {
        faststr_lua_push_metatable(L, "faststr.scanner", methods, NULL, 0);
        keep_in_registry(L, methods);
    }
    lua_setmetatable(L, -2);
    return 1;
}

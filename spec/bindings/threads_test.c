/* Many threads make the process's first calls at once and share a dictionary, and then each runs a
 * Lua state of its own. Meant for ThreadSanitizer. */
#include <lauxlib.h>
#include <lualib.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

#include "faststr.h"
#include "faststr_lua.h"

enum { THREADS = 16 };

static pthread_barrier_t start;
static const char text[] = "the quick brown fox jumps over the lazy dog";

static bool first_call(size_t thread) {
    switch (thread % 5) {
    case 0: return faststr_strlen(text) == sizeof text - 1;
    case 1: return faststr_index(text, sizeof text, "lazy", 4) == 35;
    case 2: return faststr_rindex_byte(text, sizeof text, 'q') == 4;
    case 3: return faststr_count_nocase(text, sizeof text, "THE", 3) == 2;
    default: return faststr_backend() != NULL;
    }
}

static faststr_dictionary *dictionary;
static faststr_unicode_finder *finder;

/* Building calls no kernel, so the first calls are still to come. */
static void prepare_shared(void) {
    static const faststr_word words[] = {{"THE", 3}, {"lazy dog", 8}, {"ox", 2}};
    unsigned flags = FASTSTR_UNICODE_CASE | FASTSTR_WORD;
    finder = faststr_unicode_finder_init(malloc(faststr_unicode_finder_size(3)), "THE", 3, flags);
    if (faststr_dictionary_build(&dictionary, words, 3, flags, NULL, NULL) != FASTSTR_OK)
        abort();
}

/* Returns NULL if all went well. */
static void *work(void *number) {
    pthread_barrier_wait(&start);
    bool right = first_call(*(size_t *)number);
    right &= faststr_dictionary_count(dictionary, text, sizeof text, 0, sizeof text) == 3 &&
             faststr_unicode_count(finder, text, sizeof text, 0, sizeof text) == 2;
    lua_State *L = luaL_newstate();
    luaL_openlibs(L);
    luaL_requiref(L, "faststr", luaopen_faststr, true);
    right &= !luaL_dostring(
        L, "faststr.install(); for i = 1, 600 do\n"
           "  local s = ('ab '):rep(i)\n"
           "  assert(select(2, s:gsub('%a+' .. ('x?'):rep(i % 7), '%0%0')) == i)\n"
           "  assert(not s:match('.*.*.*%f[%d]') and #faststr.split(s, ' ') == i + 1)\n"
           "end");
    lua_close(L);
    return right ? NULL : number;
}

int main(void) {
    pthread_t threads[THREADS];
    size_t numbers[THREADS], passed = 0;
    prepare_shared();
    pthread_barrier_init(&start, NULL, THREADS);
    for (size_t i = 0; i < THREADS; i++) {
        numbers[i] = i;
        if (pthread_create(&threads[i], NULL, work, &numbers[i]))
            abort();
    }
    for (size_t i = 0; i < THREADS; i++) {
        void *failure;
        pthread_join(threads[i], &failure);
        passed += !failure;
    }
    faststr_dictionary_free(dictionary);
    free(finder);
    printf("%zu checks passed\n", passed);
    return passed == THREADS ? EXIT_SUCCESS : EXIT_FAILURE;
}

/* Arm's memory tagging: no call may read a 16-byte granule that its input does not touch. */
#include "../support/harness.h"

#if defined(__aarch64__) && defined(__linux__)
#include <signal.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    GRANULE = 16,
    ROOM = 4096,
    PROTECT_BY_TAGS = 0x20,
    TAGS_FAULT_AT_ONCE = 3,
    ALL_TAGS = 0xFFFF << 3
};

/* Gives the granules of those bytes the tag, and returns a pointer that has it. */
static char *tagged(char *bytes, size_t len, uintptr_t tag) {
    uintptr_t start = (uintptr_t)bytes | tag << 56;
    for (uintptr_t at = start / GRANULE * GRANULE; at < start + len; at += GRANULE)
        __asm__ volatile(".arch armv8.5-a+memtag\n\tstg %0, [%0]" : : "r"(at) : "memory");
    return (char *)start;
}

static void leave(int signal) {
    _exit(signal);
}

static bool read_faults(const volatile char *byte) {
    int status = 0;
    if (!fork()) {
        signal(SIGSEGV, leave);
        _exit(*byte & 0);
    }
    return wait(&status) > 0 && WEXITSTATUS(status) == SIGSEGV;
}

static void check_string(char *text, size_t len) {
    for (size_t i = 0; i <= len; i++)
        ((volatile char *)text)[i] = i < len ? 'a' : 0;
    EXPECT(faststr_strlen(text), len);
    EXPECT(faststr_index_byte(text, len + 1, 0), len);
    EXPECT(faststr_rindex(text, len + 1, "ab", 2), NPOS);
    EXPECT(faststr_count(text, len + 1, "aa", 2), len / 2);
    EXPECT(faststr_utf8_valid_prefix(text, len + 1), len + 1);
}

void test_tagging(void) {
    EXPECT(prctl(PR_SET_TAGGED_ADDR_CTRL, TAGS_FAULT_AT_ONCE | ALL_TAGS, 0, 0, 0), 0);
    char *room = mmap(NULL, ROOM, PROT_READ | PROT_WRITE | PROTECT_BY_TAGS,
                      MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    EXPECT(room == MAP_FAILED, false);
    EXPECT(read_faults(tagged(room, GRANULE, 1) + GRANULE - 1), false);
    EXPECT(read_faults(tagged(room, GRANULE, 1) + GRANULE), true);
    for (size_t len = 0; len <= 300; len++) {
        for (size_t offset = 256; offset < 256 + 64; offset++) {
            tagged(room, ROOM / 4, 7);
            check_string(tagged(room + offset, len + 1, len % 2),
                         len); /* 0 is a tag like any other */
        }
    }
}
#else
void test_tagging(void) {
} /* a run that checks nothing fails */
#endif

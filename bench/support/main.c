/* Usage, in the folder that holds the corpora: faststr_bench SECTION... */
#include "bench.h"

int main(int argc, char **argv) {
    static const struct {
        const char *name;
        void (*run)(void);
    } sections[] = {{"bytes", bench_bytes},
                    {"portable", bench_portable},
                    {"sets", bench_sets},
                    {"substring", bench_substring},
                    {"periodic", bench_periodic},
                    {"everyday", bench_everyday},
                    {"pcre", bench_pcre},
                    {"unicode", bench_unicode},
                    {"prefix", bench_prefix},
                    {"dictionary", bench_dictionary},
                    {"options", bench_options},
                    {"corners", bench_corners},
                    {"loose", bench_loose},
                    {"characters", bench_characters},
                    {"hard", bench_hard},
                    {"fuzzy", bench_fuzzy},
                    {"pattern_sets", bench_pattern_sets},
                    {"streams", bench_streams}};
    for (int arg = 1; arg < argc; arg++) {
        size_t i = 0;
        while (i < COUNT_OF(sections) && strcmp(argv[arg], sections[i].name) != 0)
            i++;
        if (i == COUNT_OF(sections)) {
            fprintf(stderr, "no section is called %s\n", argv[arg]);
            return EXIT_FAILURE;
        }
        restart_random(1);
        sections[i].run();
    }
    return EXIT_SUCCESS;
}

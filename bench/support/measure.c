#include <time.h>

#include "bench.h"

enum { MOST_CONTENDERS = 8, MOST_ROUNDS = 15, FEWEST_ROUNDS = 3 };
/* In seconds: the shortest timed sample, and the time after which a case takes no more rounds. */
static const double sample_time = 1e-4, case_time = 0.05;

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

void measure(pass_function *pass, const void *job, const char *const *names, size_t contenders,
             size_t bytes_per_pass) {
    double best[MOST_CONTENDERS] = {0}, case_start = now();
    size_t digest = pass(job, 0);
    for (int round = 0; round < MOST_ROUNDS; round++) {
        if (round >= FEWEST_ROUNDS && now() - case_start > case_time)
            break;
        for (size_t c = 0; c < contenders; c++) {
            if (!names[c])
                continue;
            size_t repeats = round ? (size_t)(sample_time / best[c]) + 1 : 1;
            double start = now();
            for (size_t i = 0; i < repeats; i++) {
                if (pass(job, c) != digest) {
                    fprintf(stderr, "%s and %s disagree\n", names[c], names[0]);
                    exit(EXIT_FAILURE);
                }
            }
            double each = (now() - start) / (double)repeats;
            best[c] = round && best[c] < each ? best[c] : each;
        }
    }
    printf("\tbackend=%s", faststr_backend());
    for (size_t c = 0; c < contenders; c++)
        if (names[c])
            printf("\t%s=%.4g", names[c], (double)bytes_per_pass / best[c] * 1e-9);
    putchar('\n');
}

/* Times one contestant on a file in memory. Prints its answer and its best speed in MB/s. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "contestant.h"

unsigned long answer;

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

int main(int argc, char **argv)
{
    FILE *file = argc == 3 ? fopen(argv[1], "rb") : NULL;
    if (!file) return fprintf(stderr, "usage: %s FILE ROUNDS\n", argv[0]), 2;
    fseek(file, 0, SEEK_END);
    size_t length = (size_t)ftell(file);
    rewind(file);
    /* Flex wants two NULs after the text. */
    char *text = calloc(length + 2, 1);
    if (!text || fread(text, 1, length, file) != length) return perror(argv[1]), 2;

    double best = 1e9;
    for (int round = atoi(argv[2]); round > 0; round--) {
        answer = 0;
        double start = now();
        if (!parse(text, length)) return fprintf(stderr, "the input was rejected\n"), 1;
        double taken = now() - start;
        if (taken < best) best = taken;
    }
    printf("%lu %.1f\n", answer, (double)length / 1e6 / best);
    return 0;
}

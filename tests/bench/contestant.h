/* What every contestant provides, and where it leaves its result. */
#include <stddef.h>

extern unsigned long answer;

/* Returns whether the text, which ends in a NUL, was accepted. */
int parse(char *text, size_t length);

/* Makes a contestant of a generated parser called `bench`, in whichever input mode is defined. */
#include "contestant.h"

#ifdef PULLED
static const unsigned char *next;
#define GET_INPUT (PCB.input_code = *next++)
#endif

#include "bench.c"

int parse(char *text, size_t length)
{
    (void)length;
#if defined PULLED
    next = (unsigned char *)text;
    bench();
#elif defined EVENTS
    init_bench();
    while (PCB.exit_flag == AG_RUNNING_CODE) {
        PCB.input_code = (unsigned char)*text++;
        bench();
    }
#else
    PCB.pointer = (unsigned char *)text;
    bench();
#endif
    return PCB.exit_flag == AG_SUCCESS_CODE;
}

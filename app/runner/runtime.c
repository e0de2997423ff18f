/* Linked into every program, to let the page stop it with a message. program.ts has the other half. */

#include <stdio.h>
#include <stdlib.h>

__attribute__((import_module("env"), import_name("tick"))) void ag_tick(void);
__attribute__((import_module("env"), import_name("out_of_memory"))) void ag_out_of_memory(void);

/* Nothing waits in a buffer, so a crash loses no output and the trace knows when each part came. */
__attribute__((constructor)) static void unbuffer(void)
{
    setvbuf(stdout, NULL, _IONBF, 0);
}

/* The compiler calls this in every block of the user's code, and so in every loop. */
void __sanitizer_cov_trace_pc(void)
{
    static unsigned blocks;
    if (++blocks % 65536 == 0) ag_tick();
}

void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size);

/* Few small programs test for NULL, and here writing through it would go unnoticed in the library. */
static void *checked(void *block, int is_wanted)
{
    if (!block && is_wanted) ag_out_of_memory();
    return block;
}

void *__wrap_malloc(size_t size)
{
    return checked(__real_malloc(size), size != 0);
}

void *__wrap_calloc(size_t count, size_t size)
{
    return checked(__real_calloc(count, size), count != 0 && size != 0);
}

void *__wrap_realloc(void *block, size_t size)
{
    return checked(__real_realloc(block, size), size != 0);
}

/*
 * Prints RESPARE_STACK_SIZE, then the workspace by function and by macro for each count among the arguments, and then
 * the status, the cost and the stack used for each die in the input, which is a count and so many faults.
 */
#define _POSIX_C_SOURCE 200809L
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "repair.h"

#if RESPARE_WORKSPACE_SIZE(10) < 1
#error "The preprocessor has to be able to work the size out."
#endif

enum { STACK = 1 << 21, PAINT = 0xa5, MOST_FAULTS = 100 };

static double workspace[RESPARE_WORKSPACE_SIZE(MOST_FAULTS) / sizeof(double) + 1];
static respare_fault faults[MOST_FAULTS];
static respare_result result;
static unsigned long count;
static uintptr_t top;

static void *solve(void *unused)
{
    top = (uintptr_t)&unused;
    respare_solve(faults, count, 100000, workspace, RESPARE_WORKSPACE_SIZE(count), &result);
    return NULL;
}

/* Solves on a painted stack, and sees how much of the paint is gone. */
static unsigned long stack_used(void)
{
    void *stack;
    pthread_attr_t attributes;
    pthread_t thread;
    if (posix_memalign(&stack, 65536, STACK) || pthread_attr_init(&attributes)) exit(1);
    const unsigned char *lowest = memset(stack, PAINT, STACK);
    if (pthread_attr_setstack(&attributes, stack, STACK) || pthread_create(&thread, &attributes, solve, NULL)) exit(1);
    pthread_join(thread, NULL);
    while (*lowest == PAINT) lowest++;
    const unsigned long used = (unsigned long)(top - (uintptr_t)lowest);
    free(stack);
    return used;
}

int main(int argc, char **argv)
{
    printf("%d\n", RESPARE_STACK_SIZE);
    for (int at = 1; at < argc; at++) {
        const size_t n = strtoul(argv[at], NULL, 10);
        printf("%llu %llu\n", (unsigned long long)respare_workspace_size(n), (unsigned long long)RESPARE_WORKSPACE_SIZE(n));
    }
    while (scanf("%lu", &count) == 1 && count <= MOST_FAULTS) {
        for (respare_fault *f = faults; f < faults + count; f++) {
            if (scanf("%d %d %d", &f->block, &f->row, &f->col) != 3) return 1;
        }
        const unsigned long used = stack_used();
        printf("%d %d %lu\n", (int)result.status, (int)result.cost, used);
    }
    return 0;
}

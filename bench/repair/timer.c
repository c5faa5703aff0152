/* Prints the microseconds that the solver takes on each die. A die is its fault count, then its faults, in binary. */
#define _POSIX_C_SOURCE 200809L
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "repair.h"

static double microseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return now.tv_sec * 1e6 + now.tv_nsec / 1e3;
}

int main(int argc, char **argv)
{
    static respare_result result;
    const size_t most = argc == 2 ? strtoul(argv[1], NULL, 10) : 0;
    const size_t size = respare_workspace_size(2 * most);
    respare_fault *faults = malloc(most * sizeof *faults);
    void *workspace = malloc(size);
    int32_t count;

    printf("%zu\n", respare_workspace_size(most));
    while (fread(&count, sizeof count, 1, stdin) == 1) {
        if (fread(faults, sizeof *faults, (size_t)count, stdin) != (size_t)count) return 1;
        const double start = microseconds();
        const respare_status status = respare_solve(faults, (size_t)count, RESPARE_DEFAULT_STEPS, workspace, size, &result);
        printf("%.2f\n", microseconds() - start);
        if (status != RESPARE_UNREPAIRABLE && !result.optimal) return 1;
    }
    return 0;
}

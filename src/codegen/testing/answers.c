/* Reads each die as a count and that many cells. Prints its status, steps and repairs. It is C, and C++ too. */
#include <stdio.h>
#include <stdlib.h>

#include "repair.h"

enum { MOST_CELLS = 1 << 16, MOST_STEPS = 20000 };

int main(void)
{
    static respare_fault faults[MOST_CELLS];
    static respare_result result;
    int count, block, row, col;
    while (scanf("%d", &count) == 1 && count <= MOST_CELLS) {
        for (int at = 0; at < count && scanf("%d %d %d", &block, &row, &col) == 3; at++) {
            const respare_fault fault = {block, row, col};
            faults[at] = fault;
        }
        const size_t size = respare_workspace_size((size_t)count);
        void *workspace = malloc(size);
        const int status = respare_solve(faults, (size_t)count, MOST_STEPS, workspace, size, &result);
        printf("%d in %lu steps:", status, (unsigned long)result.steps);
        for (const respare_repair *own = result.repairs; own < result.repairs + result.repair_count; own++) {
            printf(" %d[%d] at %d,%d,%d", own->spare, own->index, own->memory, own->row, own->col);
        }
        puts("");
        free(workspace);
    }
    return 0;
}

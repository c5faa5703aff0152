/* A caller with the declarations of the first release's repair.h, for a device with eight spare copies. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct { int32_t block, row, col; } fault;
typedef struct { int32_t spare, index, memory, row, col; const char *shape; } repair;
typedef struct {
    int status, optimal;
    int32_t cost;
    uint64_t steps;
    int32_t ecc_count;
    const fault *ecc;
    int32_t repair_count;
    repair repairs[8];
} result;

size_t respare_workspace_size(size_t fault_count);
int respare_solve(const fault *faults, size_t fault_count, uint64_t max_steps, void *workspace, size_t size, result *to);

int main(void)
{
    struct { result own; char after[64]; } held;
    const fault faults[] = {{0, 3, 5}, {0, 3, 7}};
    const size_t sizes[] = {respare_workspace_size(2), respare_workspace_size(2) / 2, 8};
    void *workspace = malloc(sizes[0]);
    memset(&held, 'x', sizeof held);
    held.after[63] = '\0';
    for (int at = 0; at < 3; at++) {
        respare_solve(faults, 2, 1000, workspace, sizes[at], &held.own);
        printf("status %d, cost %d, %d repairs\n", held.own.status, (int)held.own.cost, (int)held.own.repair_count);
    }
    puts(strspn(held.after, "x") == 63 ? "intact" : "overrun");
    free(workspace);
    return 0;
}

/* A tester program for two devices, with all their headers in one translation unit. */
#include <stdio.h>
#include <stdlib.h>

#include "dram/device_config.h"
#include "dram/regions.h"
#include "dram/repair.h"
#include "sram/device_config.h"
#include "sram/regions.h"
#include "sram/repair.h"

int main(void)
{
    static sram_result small;
    static dram_result large;
    const sram_fault one = {SRAM_ID_respare_x, 1, 2};
    const dram_fault other = {0, 0, 0};
    const size_t size = sram_workspace_size(1) + dram_workspace_size(1);
    void *workspace = malloc(size);
    sram_solve(&one, 1, SRAM_DEFAULT_STEPS, workspace, size, &small);
    dram_solve(&other, 1, DRAM_DEFAULT_STEPS, workspace, size, &large);
    printf("%s %s %d %d", sram_blocks[0].name, sram_device_memories[0].name, (int)small.status, (int)large.status);
    printf(" %d %d %d\n", (int)sram_region_of(0, 1, 2), dram_region_of(0, 0, 0) >= 0, DRAM_DEVICE_MEMORY_COUNT > 0);
    free(workspace);
    return 0;
}

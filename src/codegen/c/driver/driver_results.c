#include "driver_results.h"

#include <stdio.h>
#include <stdlib.h>

void results_add(const die *one, void *context)
{
    static respare_result result; /* too large for the stack on a device with many spares */
    results *held = context;
    size_t size = respare_workspace_size(one->count);
    outcome found = {.status = RESPARE_BAD_WORKSPACE};

    if (size > held->workspace_size) {
        free(held->workspace);
        /* Room to spare lets the solver keep one layout from die to die. */
        size_t roomy = respare_workspace_size(2 * one->count + 64);
        held->workspace = resize(NULL, held->workspace_size = roomy > size ? roomy : size, 1);
    }
    if (size > 0) {
        found.status = respare_solve(one->faults, one->count, held->max_steps, held->workspace, held->workspace_size, &result);
    }
    if (found.status == RESPARE_GOOD || found.status == RESPARE_REPAIRED) {
        found = (outcome){found.status, result.optimal != 0, result.cost, result.repair_count, result.ecc_count};
    }
    if (held->count == held->capacity) {
        held->capacity = 2 * held->capacity + 64;
        held->outcomes = resize(held->outcomes, held->capacity, sizeof *held->outcomes);
    }
    held->outcomes[held->count++] = found;
    size_t added = (size_t)found.repair_count + (size_t)found.ecc_count;
    if (held->repair_count + added >= held->repair_capacity) {
        held->repair_capacity = 2 * held->repair_capacity + added + 64;
        held->repairs = resize(held->repairs, held->repair_capacity, sizeof *held->repairs);
    }
    for (int32_t at = 0; at < found.repair_count; at++) held->repairs[held->repair_count++] = result.repairs[at];
    for (int32_t at = 0; at < found.ecc_count; at++) {
        const respare_fault *left = &result.ecc[at];
        held->repairs[held->repair_count++] = (respare_repair){.memory = left->block, .row = left->row, .col = left->col};
    }
}

bool results_print(const results *held, const lot *all)
{
    const respare_repair *repairs = held->repairs;
    size_t at;
    for (at = 0; at < held->count; at++) {
        const outcome *found = &held->outcomes[at];
        text name = all->dies[at].name;
        if (found->status > RESPARE_UNSOLVED) {
            fprintf(stderr, "repair: die %.*s has more failing cells than the solver takes\n", (int)name.length, name.start);
            break;
        }
        json_print(name, found, repairs);
        repairs += found->repair_count + found->ecc_count;
    }
    if (json_flush()) return at == held->count;
    perror("repair: cannot write the results");
    return false;
}

void results_free(results *held)
{
    free(held->workspace);
    free(held->outcomes);
    free(held->repairs);
}

/* Solves dies, and holds their results back until the whole file is known to be sound. */
#ifndef DRIVER_RESULTS_H
#define DRIVER_RESULTS_H

#include "driver_json.h"

/* It starts as all zeros, but for the budget. */
typedef struct {
    uint64_t max_steps;
    void *workspace;
    size_t workspace_size;
    outcome *outcomes;
    size_t count, capacity;
    respare_repair *repairs; /* of all dies, one after another */
    size_t repair_count, repair_capacity;
} results;

/* Solves the next die. `context` is the `results`. */
void results_add(const die *one, void *context);

/* `all` has the names of the dies. False, with a message, if the solver refused one or output was lost. */
bool results_print(const results *held, const lot *all);

void results_free(results *held);

#endif

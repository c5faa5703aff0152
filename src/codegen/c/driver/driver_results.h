/* Solves dies and prints their results, but none before the whole file is known to be sound. */
#ifndef DRIVER_RESULTS_H
#define DRIVER_RESULTS_H

#include "driver_json.h"

/* What one thread solves in. */
typedef struct {
    void *workspace;
    size_t size;
    respare_result *result;
} solver_room;

/* It starts as all zeros, but for the budget, the held copies and the jobs. */
typedef struct {
    uint64_t max_steps;
    const int32_t *hold; /* null, or by block number */
    size_t jobs;         /* how many dies are solved at a time */
    struct crew *crew;   /* the other threads, once there are any */
    solver_room room;
    size_t offered; /* the dies handed over in this reading of the file */
    size_t solved;  /* the first so many dies have their results, or are with the crew */
    bool released;  /* results are printed as they come */
    bool refused;   /* the solver could not take a die */
    /* What is held until then. */
    text *names;
    outcome *outcomes;
    size_t count, capacity;
    respare_repair *repairs; /* of all those dies, one after another */
    size_t repair_count, repair_capacity;
} results;

/* Takes the next die; `context` is the `results`. Once much is held, it leaves dies to a second reading. */
void results_add(const die *one, void *context);

/* Whether the solver finds that a die's earlier repairs fit the model. */
bool results_fit(results *held, respare_repair *repairs, size_t count);

/* Prints what is held, while the dies' names still exist, and from then on each result at once. */
void results_release(results *held);

/* Drops all results so far, to start again from the first die. */
void results_forget(results *held);

/* Prints the last results. False, with a message, if the solver refused a die, one has no fuse image, or output was lost. */
bool results_finish(results *held);

void results_free(results *held);

#endif

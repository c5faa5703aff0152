#include "driver_results.h"

#include <stdio.h>
#include <stdlib.h>

/* Past this many, reading the file again costs less than holding on. */
enum { MOST_HELD_REPAIRS = 8192 };

/* Up to this many cells, room to spare lets the solver keep one layout from die to die. Past it, memory matters more. */
enum { MOST_CELLS_OF_SMALL_DIE = 4096 };

#define SOLVER_TAKES_DIE (SOLVER_TAKES_WEAK_CELLS || SOLVER_TAKES_EARLIER_REPAIRS || SOLVER_TAKES_HELD_COPIES)

#if SOLVER_TAKES_DIE
static respare_die whole_die(const die *one)
{
    respare_die whole = {.faults = one->faults.cells, .fault_count = one->faults.count};
    whole.weak = one->weak.cells;
    whole.weak_count = one->weak.count;
#if SOLVER_TAKES_EARLIER_REPAIRS
    whole.prior = one->earlier.repairs;
    whole.prior_count = one->earlier.count;
#endif
    return whole;
}
#endif

static size_t workspace_for(const die *one)
{
#if SOLVER_TAKES_DIE
    const respare_die whole = whole_die(one);
    return respare_die_workspace_size(&whole);
#else
    return respare_workspace_size(one->faults.count);
#endif
}

static respare_status solve(results *held, const die *one, respare_result *result)
{
    const size_t size = workspace_for(one);
    if (size == 0) return RESPARE_BAD_WORKSPACE;
    if (size > held->workspace_size) {
        const bool is_small = one->faults.count + one->weak.count <= MOST_CELLS_OF_SMALL_DIE;
        die larger = *one;
        larger.faults.count = 2 * one->faults.count + 64;
        larger.weak.count = 2 * one->weak.count;
        const size_t roomy = is_small ? workspace_for(&larger) : 0;
        free(held->workspace);
        held->workspace = resize(NULL, held->workspace_size = roomy > size ? roomy : size, 1);
    }
#if SOLVER_TAKES_DIE
    respare_die whole = whole_die(one);
#if SOLVER_TAKES_HELD_COPIES
    whole.hold = held->hold;
#endif
    return respare_solve_die(&whole, held->max_steps, held->workspace, held->workspace_size, result);
#else
    return respare_solve(one->faults.cells, one->faults.count, held->max_steps, held->workspace, held->workspace_size, result);
#endif
}

bool results_fit(results *held, respare_repair *repairs, size_t count)
{
    static respare_result result;
    const earlier_die earlier = {.repairs = repairs, .count = count};
    return count == 0 || solve(held, &(die){.earlier = earlier}, &result) <= RESPARE_UNSOLVED;
}

/* Holds a repair and the cells that it leaves, and fills in the rest of its outcome. */
static void hold_repair(results *held, const respare_result *result, outcome *found)
{
    const respare_fault *weak = NULL;
    found->optimal = result->optimal != 0;
    found->cost = result->cost;
    found->repair_count = result->repair_count;
    found->ecc_count = result->ecc_count;
#if SOLVER_TAKES_WEAK_CELLS
    found->weak_count = result->weak_count;
    weak = result->weak;
#endif
#if RESULT_HAS_BOUND
    if (result->bound_on >= RESPARE_ON_ECC && result->bound_on <= RESPARE_ON_COST) {
        found->bound = result->bound;
        found->bound_on = (int)result->bound_on;
    }
#endif
    const int32_t left_count = found->ecc_count + found->weak_count;
    const size_t added = (size_t)found->repair_count + (size_t)left_count;
    if (held->repair_count + added >= held->repair_capacity) {
        held->repair_capacity = 2 * held->repair_capacity + added + 64;
        held->repairs = resize(held->repairs, held->repair_capacity, sizeof *held->repairs);
    }
    for (int32_t at = 0; at < found->repair_count; at++) held->repairs[held->repair_count++] = result->repairs[at];
    for (int32_t at = 0; at < left_count; at++) {
        const respare_fault left = at < found->ecc_count ? result->ecc[at] : weak[at - found->ecc_count];
        held->repairs[held->repair_count++] = (respare_repair){.memory = left.block, .row = left.row, .col = left.col};
    }
}

static void solve_and_hold(results *held, const die *one)
{
    /* Too large for the stack on a device with many spares. Fields that a solver does not know of stay 0. */
    static respare_result result;
    outcome found = {.from = one->from, .prior = one->earlier.repairs, .prior_count = one->earlier.count};
    found.status = solve(held, one, &result);
    if (found.status == RESPARE_GOOD || found.status == RESPARE_REPAIRED) hold_repair(held, &result, &found);
    if (held->count == held->capacity) {
        held->capacity = 2 * held->capacity + 64;
        held->outcomes = resize(held->outcomes, held->capacity, sizeof *held->outcomes);
        held->names = resize(held->names, held->capacity, sizeof *held->names);
    }
    held->names[held->count] = one->name;
    held->outcomes[held->count++] = found;
}

void results_add(const die *one, void *context)
{
    results *held = context;
    if (held->offered++ != held->solved || held->refused || held->repair_count > MOST_HELD_REPAIRS) return;
    held->solved++;
    solve_and_hold(held, one);
    if (held->released) results_release(held);
}

void results_release(results *held)
{
    const respare_repair *repairs = held->repairs;
    for (size_t at = 0; at < held->count && !held->refused; at++) {
        const outcome *found = &held->outcomes[at];
        text name = held->names[at];
        held->refused = found->status > RESPARE_UNSOLVED;
        if (held->refused) {
            fprintf(stderr, "repair: die %.*s has more failing cells than the solver takes\n", (int)name.length, name.start);
        } else json_print(name, found, repairs);
        if (repairs) repairs += found->repair_count + found->ecc_count + found->weak_count;
    }
    held->count = held->repair_count = 0;
    held->released = true;
}

bool results_finish(const results *held)
{
    if (json_flush()) return !held->refused && json_has_all_images();
    perror("repair: cannot write the results");
    return false;
}

void results_free(results *held)
{
    free(held->workspace);
    free(held->names);
    free(held->outcomes);
    free(held->repairs);
}

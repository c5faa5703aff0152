#include "driver_results.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Results wait for the file's end, in case a line is bad. Past this many, some 16 MB, it is read again instead. */
#ifndef MOST_HELD_REPAIRS
#define MOST_HELD_REPAIRS 524288
#endif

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

static respare_status solve(const results *held, solver_room *room, const die *one)
{
    const size_t size = workspace_for(one);
    if (size == 0) return RESPARE_BAD_WORKSPACE;
    /* Too large for the stack on a device with many spares. Fields that a solver does not know of stay 0. */
    if (!room->result) room->result = memset(resize(NULL, 1, sizeof *room->result), 0, sizeof *room->result);
    if (size > room->size) {
        const bool is_small = one->faults.count + one->weak.count <= MOST_CELLS_OF_SMALL_DIE;
        die larger = *one;
        larger.faults.count = 2 * one->faults.count + 64;
        larger.weak.count = 2 * one->weak.count;
        const size_t roomy = is_small ? workspace_for(&larger) : 0;
        free(room->workspace);
        room->workspace = resize(NULL, room->size = roomy > size ? roomy : size, 1);
    }
#if SOLVER_TAKES_DIE
    respare_die whole = whole_die(one);
#if SOLVER_TAKES_HELD_COPIES
    whole.hold = held->hold;
#endif
    return respare_solve_die(&whole, held->max_steps, room->workspace, room->size, room->result);
#else
    return respare_solve(one->faults.cells, one->faults.count, held->max_steps, room->workspace, room->size, room->result);
#endif
}

static void room_free(solver_room *room)
{
    free(room->workspace);
    free(room->result);
}

bool results_fit(results *held, respare_repair *repairs, size_t count)
{
    const earlier_die earlier = {.repairs = repairs, .count = count};
    return count == 0 || solve(held, &held->room, &(die){.earlier = earlier}) <= RESPARE_UNSOLVED;
}

/* A die on its way through the solver. */
typedef struct {
    die one;
    outcome found;
    respare_repair *repairs; /* and after them the cells that they leave */
    bool done;
} task;

static size_t entries_of(const outcome *found)
{
    return (size_t)found->repair_count + (size_t)found->ecc_count + (size_t)found->weak_count;
}

/* Copies all that is printed, since the next die overwrites the result and the workspace. */
static void solve_task(const results *held, solver_room *room, task *own)
{
    outcome *found = &own->found;
    *found = (outcome){.from = own->one.from, .prior = own->one.earlier.repairs, .prior_count = own->one.earlier.count};
    found->status = solve(held, room, &own->one);
    if (found->status != RESPARE_GOOD && found->status != RESPARE_REPAIRED) return;

    const respare_result *result = room->result;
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
    if (entries_of(found) == 0) return;
    respare_repair *next = own->repairs = resize(NULL, entries_of(found), sizeof *next);
    for (int32_t at = 0; at < found->repair_count; at++) *next++ = result->repairs[at];
    for (int32_t at = 0; at < found->ecc_count + found->weak_count; at++) {
        const respare_fault left = at < found->ecc_count ? result->ecc[at] : weak[at - found->ecc_count];
        *next++ = (respare_repair){.memory = left.block, .row = left.row, .col = left.col};
    }
}

#ifdef DRIVER_THREADS
#include "driver_jobs.h"
#endif

static void print_held(results *held)
{
    const respare_repair *repairs = held->repairs;
    for (size_t at = 0; at < held->count && !held->refused; at++) {
        const outcome *found = &held->outcomes[at];
        text name = held->names[at];
        held->refused = found->status > RESPARE_UNSOLVED;
        if (held->refused) {
            fprintf(stderr, "repair: die %.*s has more failing cells than the solver takes\n", (int)name.length, name.start);
        } else json_print(name, found, repairs);
        if (repairs) repairs += entries_of(found);
    }
    held->count = held->repair_count = 0;
}

static void hold_result(results *held, task *solved)
{
    const size_t added = entries_of(&solved->found);
    if (held->repair_count + added >= held->repair_capacity) {
        held->repair_capacity = 2 * held->repair_capacity + added + 64;
        held->repairs = resize(held->repairs, held->repair_capacity, sizeof *held->repairs);
    }
    for (size_t at = 0; at < added; at++) held->repairs[held->repair_count++] = solved->repairs[at];
    free(solved->repairs);
    if (held->count == held->capacity) {
        held->capacity = 2 * held->capacity + 64;
        held->outcomes = resize(held->outcomes, held->capacity, sizeof *held->outcomes);
        held->names = resize(held->names, held->capacity, sizeof *held->names);
    }
    held->names[held->count] = solved->one.name;
    held->outcomes[held->count++] = solved->found;
    if (held->released) print_held(held);
}

void results_add(const die *one, void *context)
{
    results *held = context;
    if (held->offered++ != held->solved || held->refused || held->repair_count > MOST_HELD_REPAIRS) return;
    held->solved++;
#ifdef DRIVER_THREADS
    if (held->jobs > 1) {
        if (!held->crew) held->crew = crew_start(held);
        while (crew_is_full(held->crew)) hold_result(held, crew_take(held->crew, &held->room));
        crew_give(held->crew, one);
        return;
    }
#endif
    task own = {.one = *one};
    solve_task(held, &held->room, &own);
    hold_result(held, &own);
}

void results_release(results *held)
{
    print_held(held);
    held->released = true;
#ifdef DRIVER_THREADS
    for (task *solved; held->crew && (solved = crew_take(held->crew, &held->room));) hold_result(held, solved);
#endif
}

void results_forget(results *held)
{
#ifdef DRIVER_THREADS
    if (held->crew) crew_stop(held->crew);
#endif
    held->crew = NULL;
    held->solved = held->count = held->repair_count = 0;
}

bool results_finish(results *held)
{
    results_release(held);
    if (json_flush()) return !held->refused && json_has_all_images();
    perror("repair: cannot write the results");
    return false;
}

void results_free(results *held)
{
    results_forget(held);
    room_free(&held->room);
    free(held->names);
    free(held->outcomes);
    free(held->repairs);
}

/*
 * Exact redundancy analysis: a repair of least cost, or a proof that there is none.
 * This is the only file to compile. The files that it includes are its chapters, in reading order.
 */
#include "repair.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

/* The device. */
#include "device.h"
#include "device_rules.h"

/* From failing cells to the positions that could cover them. */
#include "workspace.h"
#include "triple_set.h"
#include "sorted_fails.h"
#include "sites.h"

/* From those to a 0/1 program. */
#include "program.h"
#include "options.h"
#include "referee.h"
#include "formulation.h"

/* Bounds on its cost. */
#include "tableau.h"
#include "certificate.h"
#include "simplex.h"

/* The search for its best legal solution. */
#include "conflicts.h"
#include "indexing.h"
#include "trail.h"
#include "search.h"
#include "allocation.h"

/* Ordered from the best to the worst: a die ends as the worst of its partitions does. */
typedef enum { OPTIMAL, FEASIBLE, UNKNOWN, INFEASIBLE } outcome;

typedef struct {
    budget budget;
    sorted_fails sorted;
    site_map map;
    program program;
    option_list options;
    referee referee;
    formulation formulation;
    conflicts conflicts;
    indexing indexing;
    search search;
    allocation allocation;
} solver;

/* Joins the parts up and lays their arrays out in the workspace. Returns its size, or 0 for too many faults. */
static size_t assemble(solver *s, void *workspace, size_t fault_count)
{
    arena from = {workspace, sizeof(double)};
    capacity room;
    if (!capacity_for(fault_count, &room)) return 0;
    s->map.sorted = s->indexing.sorted = s->allocation.sorted = &s->sorted;
    s->formulation.map = &s->map;
    s->formulation.program = s->search.program = &s->program;
    s->conflicts.options = s->indexing.options = s->search.options = s->formulation.options = &s->options;
    s->formulation.referee = s->conflicts.referee = s->indexing.referee = &s->referee;
    s->conflicts.budget = s->indexing.budget = s->search.budget = &s->budget;
    s->search.formulation = &s->formulation;
    s->search.conflicts = &s->conflicts;
    s->search.indexing = &s->indexing;

    sorted_fails_reserve(&s->sorted, &from, &room);
    sites_reserve(&s->map, &from, &room);
    program_reserve(&s->program, &from, &room);
    options_reserve(&s->options, &from, &room);
    referee_reserve(&s->referee, &from);
    formulation_reserve(&s->formulation, &from, &room);
    indexing_reserve(&s->indexing, &from, &room);
    allocation_reserve(&s->allocation, &from);
    conflicts_reserve(&s->conflicts, &from, &room);
    search_reserve(&s->search, &from, &room);
    return (size_t)from.used == from.used ? (size_t)from.used : 0;
}

static outcome solve_partition(solver *s, span memories)
{
    int32_t faults = 0;
    for (int32_t i = memories.first; i < memories.end; i++) faults += s->sorted.fault_count[LISTS[i]];
    if (!faults) return OPTIMAL;
    sites_clear(&s->map);
    for (int32_t i = memories.first; i < memories.end; i++) {
        if (!sites_add_memory(&s->map, LISTS[i])) return UNKNOWN;
    }
    const formulated state = formulate(&s->formulation, s->sorted.healthy);
    if (state != READY) return state == HOPELESS ? INFEASIBLE : UNKNOWN;
    search_run(&s->search);
    if (s->search.best_count == NONE) return s->search.complete ? INFEASIBLE : UNKNOWN;
    for (int32_t i = 0; i < s->search.best_count; i++) {
        allocate(&s->allocation, &s->options.at[s->search.best[i]], s->search.best_index[i]);
    }
    return s->search.complete ? OPTIMAL : FEASIBLE;
}

static respare_status solve_die(solver *s, respare_result *result)
{
    outcome worst = OPTIMAL;
    result->optimal = 1;
    if (!s->sorted.memory_faults) return RESPARE_GOOD;
    s->allocation.result = result;
    allocation_clear(&s->allocation);
    referee_reset(&s->referee);
    formulation_reset(&s->formulation);
    for (int32_t i = 0; i < PARTITION_COUNT && worst != INFEASIBLE; i++) {
        const outcome own = solve_partition(s, PARTITIONS[i]);
        worst = MAX(worst, own);
    }
    result->steps = s->budget.steps;
    result->optimal = worst == OPTIMAL;
    if (worst == OPTIMAL || worst == FEASIBLE) return RESPARE_REPAIRED;
    result->cost = result->repair_count = 0;
    return worst == INFEASIBLE ? RESPARE_UNREPAIRABLE : RESPARE_UNSOLVED;
}

size_t respare_workspace_size(size_t fault_count)
{
    solver s;
    return assemble(&s, NULL, fault_count);
}

respare_status respare_solve(const respare_fault *faults, size_t fault_count, uint64_t max_steps, void *workspace,
                             size_t workspace_size, respare_result *result)
{
    solver s;
    const size_t needed = respare_workspace_size(fault_count);
    result->optimal = result->cost = result->repair_count = 0;
    result->steps = 0;
    if (!workspace || (uintptr_t)workspace % sizeof(double) || !needed || workspace_size < needed) {
        return result->status = RESPARE_BAD_WORKSPACE;
    }
    assemble(&s, workspace, fault_count);
    s.budget = (budget){0, max_steps};
    if (!sort_fails(&s.sorted, faults, (int32_t)fault_count)) return result->status = RESPARE_BAD_FAULT;
    return result->status = solve_die(&s, result);
}

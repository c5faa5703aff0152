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
#include "rivalry.h"
#include "search.h"

/* From solutions for parts of the device to a repair of the whole. */
#include "picks.h"
#include "allocation.h"
#include "subproblem.h"
#include "sharing.h"

typedef struct {
    budget budget;
    sorted_fails sorted;
    subproblem subproblem;
    pick_list picks;
    allocation allocation;
    sharing sharing;
} solver;

/* Joins the parts up and lays their arrays out in the workspace. Returns its size, or 0 for too many faults. */
static size_t assemble(solver *s, void *workspace, size_t fault_count)
{
    arena from = {workspace, sizeof(double)};
    capacity room;
    if (!capacity_for(fault_count, &room)) return 0;
    s->subproblem.sorted = s->allocation.sorted = s->sharing.sorted = &s->sorted;
    s->subproblem.budget = &s->budget;
    s->sharing.subproblem = &s->subproblem;
    s->sharing.picks = &s->picks;
    s->sharing.allocation = &s->allocation;

    sorted_fails_reserve(&s->sorted, &from, &room);
    picks_reserve(&s->picks, &from, &room);
    allocation_reserve(&s->allocation, &from);
    sharing_reserve(&s->sharing, &from, &room);
    subproblem_reserve(&s->subproblem, &from, &room);
    return (size_t)from.used == from.used ? (size_t)from.used : 0;
}

static outcome solve_partition(solver *s, const partition_info *partition)
{
    if (!any_fault_in(&s->sorted, partition->memories)) return OPTIMAL;
    const int has_banks = BANK_COUNT > 0 && partition->banks.first < partition->banks.end;
    const outcome shared = has_banks ? solve_banks(&s->sharing, partition) : TOO_MANY_WAYS;
    if (shared != TOO_MANY_WAYS) return shared;
    const outcome whole = solve_memories(&s->subproblem, partition->memories);
    s->picks.count = 0;
    if (whole <= FEASIBLE) keep_best(&s->subproblem, &s->picks);
    allocate(&s->allocation, &s->picks, 0, s->picks.count);
    return whole;
}

static respare_status solve_die(solver *s, respare_result *result)
{
    outcome worst = OPTIMAL;
    result->optimal = 1;
    if (!s->sorted.memory_faults) return RESPARE_GOOD;
    s->allocation.result = result;
    allocation_clear(&s->allocation);
    referee_reset(&s->subproblem.referee);
    formulation_reset(&s->subproblem.formulation);
    for (int32_t i = 0; i < PARTITION_COUNT && worst != INFEASIBLE; i++) {
        const outcome own = solve_partition(s, &PARTITIONS[i]);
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

static int fits(size_t fault_count, size_t workspace_size)
{
    const size_t needed = respare_workspace_size(fault_count);
    return needed && needed <= workspace_size;
}

respare_status respare_solve(const respare_fault *faults, size_t fault_count, uint64_t max_steps, void *workspace,
                             size_t workspace_size, respare_result *result)
{
    solver s;
    /* Where there is room, dies of like size share a layout, and so reuse memory that is already in the cache. */
    size_t room = 64;
    while (room < fault_count && room <= SIZE_MAX / 2) room *= 2;
    if (room < fault_count || !fits(room, workspace_size)) room = fault_count;

    result->optimal = result->cost = result->repair_count = 0;
    result->steps = 0;
    if (!workspace || (uintptr_t)workspace % sizeof(double) || (room == fault_count && !fits(room, workspace_size))) {
        return result->status = RESPARE_BAD_WORKSPACE;
    }
    assemble(&s, workspace, room);
    s.budget = (budget){0, max_steps};
    if (!sort_fails(&s.sorted, faults, (int32_t)fault_count)) return result->status = RESPARE_BAD_FAULT;
    return result->status = solve_die(&s, result);
}

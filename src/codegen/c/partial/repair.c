#include "opening.h"
#include "repair.h"

#include "features.h"
#include "memset.h"
#include "workspace.h"

#include "device.h"
#include "device_rules.h"

#include "capacity.h"
#include "triple_set.h"
#include "geometry.h"
#include "fixed_copies.h"
#include "sorted_fails.h"
#if HAS_ECC
#include "sieve.h"
#include "dead_columns.h"
#endif
#include "sites.h"
#include "options.h"
#if HAS_QUOTAS
#include "counters.h"
#endif
#if HAS_RULES
#include "referee.h"
#endif
#include "candidates.h"

#if HAS_RULES
#include "indexing.h"
#endif
#include "tally.h"
#include "partial_repair.h"
#include "forcing.h"
#include "filters.h"

/*
 * The method. Its run_algorithm offers the repairs that it finds, and returns 1 only with proof that the best of them
 * is the cheapest or, if it offered none, that there is none. It may ask for STATE_BYTES of memory at `state`.
 */
#include "algorithm.h"
#ifndef STATE_BYTES
#define STATE_BYTES 0
#endif

#include "picks.h"
#include "allocation.h"

typedef struct {
    budget budget;
    fixed_copies fixed;
    sorted_fails sorted;
    partial_repair repair;
    pick_list picks;
    allocation allocation;
} solver;

/* Joins the parts up and lays their arrays out in the workspace. Returns its size, or 0 for too many faults. */
static size_t assemble(solver *s, void *workspace, die_size size)
{
    arena from = {workspace, sizeof(double)};
    capacity room;
    if (!capacity_for(size, KEEPS_ALL, &room)) return 0;
    s->repair.sorted = s->allocation.sorted = &s->sorted;
    s->repair.budget = &s->budget;

    s->sorted.fixed = &s->fixed;
    fixed_copies_reserve(&s->fixed, &from, &room);
    sorted_fails_reserve(&s->sorted, &from, &room);
    picks_reserve(&s->picks, &from, &room);
    allocation_reserve(&s->allocation, &from);
    partial_repair_reserve(&s->repair, &from, &room);
    s->repair.state = take(&from, 1, STATE_BYTES);
    return (size_t)from.used == from.used ? (size_t)from.used : 0;
}

static outcome solve_partition(solver *s, const partition_info *partition)
{
    partial_repair *r = &s->repair;
    if (!begin_repair(r, partition)) return UNKNOWN;
    /* Once the budget is spent, legal candidates may have been turned down. */
    const int proved = ((EARLY_ABORT && is_hopeless(r)) || run_algorithm(r)) && !budget_spent(&s->budget);
#if HAS_ECC
    /* The method uses spares alone, so with ECC its failure proves nothing. */
    if (r->best_cost == NEVER && partition->has_ecc) return UNKNOWN;
#endif
    if (r->best_cost == NEVER) return proved ? INFEASIBLE : UNKNOWN;
    for (int32_t i = 0; i < r->best_count; i++) {
        const option_info *option = &r->candidates.options.at[r->best[i]];
        s->picks.at[i] = (pick){option->pool, NONE, option->shape, option->x, option->y};
#if HAS_RULES
        s->picks.at[i].index = r->best_index[i];
#endif
    }
    allocate(&s->allocation, &s->picks, 0, r->best_count);
    return proved || !r->best_cost ? OPTIMAL : FEASIBLE;
}

/* Such a method keeps nothing from one partition to the next. */
static void begin_die(const solver *s)
{
    (void)s;
}

static void finish_die(const solver *s, respare_result *result)
{
    (void)s;
    (void)result;
}

/* The method ranks lines by their faults, so a whole line has to look full. */
enum { LINE_CELLS_KEPT = 1024 };
#include "whole_lines.h"
#include "entry.h"
#include "fuses.h"

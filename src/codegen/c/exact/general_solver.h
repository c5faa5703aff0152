#include <float.h>
#include <stdlib.h>
#include <string.h>

/* The device, and the options. */
#include "device.h"
#include "device_rules.h"
#include "settings.h"

/* From failing cells to the positions that could cover them. */
#include "capacity.h"
#include "triple_set.h"
#include "geometry.h"
#include "fixed_copies.h"
#include "sorted_fails.h"
#include "sieve.h"
#include "dead_columns.h"
#include "sites.h"

/* From those to a 0/1 program. */
#include "rounding.h"
#include "program.h"
#include "options.h"
#include "counters.h"
#include "referee.h"
#include "score.h"
#include "roles.h"
#include "thinning.h"
#include "needs.h"
#include "leaving.h"
#include "families.h"
#include "peeling.h"
#include "formulation.h"

/* Bounds on its cost. */
#include "tableau.h"
#include "certificate.h"
#include "simplex.h"
#include "rough_bound.h"

/* The search for its best legal solution. */
#include "conflicts.h"
#include "indexing.h"
#include "trail.h"
#include "rivalry.h"
#include "search.h"
#include "shortcut.h"
#include "fallback.h"

/* From solutions for parts of the device to a repair of the whole. */
#include "picks.h"
#include "allocation.h"
#include "subproblem.h"
#include "sharing.h"
#include "leftovers.h"

typedef struct {
    budget budget;
    fixed_copies fixed;
    sorted_fails sorted;
    subproblem subproblem;
    pick_list picks;
    allocation allocation;
    sharing sharing;
    leftovers leftovers;
    score score, bound; /* the repair so far, and what no repair of those partitions beats */
} solver;

/* Joins the parts up and lays their arrays out in the workspace. Returns its size, or 0 for too many faults. */
static size_t assemble(solver *s, void *workspace, die_size size)
{
    arena from = {workspace, sizeof(double)};
    capacity room;
    if (!capacity_for(size, HAS_ECC && ECC_POLICY != SPARES_ONLY ? USES_ECC : COVERS_ALL, &room)) return 0;
    s->subproblem.sorted = s->allocation.sorted = s->sharing.sorted = s->leftovers.sorted = &s->sorted;
    s->subproblem.budget = &s->budget;
    s->sharing.subproblem = &s->subproblem;
    s->sharing.picks = &s->picks;
    s->leftovers.allocation = s->sharing.allocation = &s->allocation;

    s->sorted.fixed = &s->fixed;
    fixed_copies_reserve(&s->fixed, &from, &room);
    sorted_fails_reserve(&s->sorted, &from, &room);
    picks_reserve(&s->picks, &from, &room);
    allocation_reserve(&s->allocation, &from);
    sharing_reserve(&s->sharing, &from, &room);
    leftovers_reserve(&s->leftovers, &from, &room);
    subproblem_reserve(&s->subproblem, &from, &room);
    return (size_t)from.used == from.used ? (size_t)from.used : 0;
}

/* Adds a repair to the allocation if it finds one, and sets the partition's bound. */
static outcome attempt(solver *s, const partition_info *partition, ecc_policy policy, score *bound)
{
    const int has_banks = BANK_COUNT > 0 && partition->banks.first < partition->banks.end;
    *bound = NO_SCORE;
    outcome found = has_banks ? solve_banks(&s->sharing, partition, policy, bound) : UNDECIDED;
    if (found != UNDECIDED) return found;
    found = solve_memories(&s->subproblem, partition->memories, policy);
    if (beats(*bound, s->subproblem.bound)) *bound = s->subproblem.bound;
    s->picks.count = 0;
    if (found <= FEASIBLE) keep_best(&s->subproblem, &s->picks);
    allocate(&s->allocation, &s->picks, 0, s->picks.count);
    return found;
}

static outcome repair_partition(solver *s, const partition_info *partition, ecc_policy policy, score *bound)
{
    /* No repair leaves fewer faults to ECC than one by spares alone. */
    outcome found = attempt(s, partition, policy == FEWEST_LEFT ? SPARES_ONLY : policy, bound);
    if (policy != FEWEST_LEFT || found <= FEASIBLE) return found;
    found = attempt(s, partition, FEWEST_LEFT, bound);
    if (found != UNKNOWN) return found;
    /* Whether there is any repair is a far smaller question. */
    score of_spares;
    found = attempt(s, partition, FEWEST_SPARES, &of_spares);
    return MAX(found, FEASIBLE);
}

static outcome solve_partition(solver *s, const partition_info *partition)
{
    const respare_result *result = s->allocation.result;
    const ecc_policy policy = HAS_ECC && partition->has_ecc ? ECC_POLICY : SPARES_ONLY;
    const int32_t repairs = result->repair_count, ecc = result->ecc_count, weak = result->weak_count, cost = result->cost;
    score bound;
    const outcome found = repair_partition(s, partition, policy, &bound);
    if (found > FEASIBLE) return found;
    for (int32_t i = partition->memories.first; i < partition->memories.end; i++) {
        if (policy == SPARES_ONLY && !s->sorted.has_weak) break;
        if (s->sorted.fault_count[LISTS[i]]) add_leftovers(&s->leftovers, LISTS[i], repairs);
    }
    const score own = {policy == FEWEST_LEFT ? result->ecc_count - ecc : 0, result->weak_count - weak, result->cost - cost};
    const int is_best = found == OPTIMAL || !beats(bound, own);
    s->score = add_scores(s->score, own);
    s->bound = add_scores(s->bound, is_best ? own : bound);
    return is_best ? OPTIMAL : FEASIBLE;
}

static void begin_die(solver *s)
{
    formulation_reset(&s->subproblem.formulation);
    s->score = s->bound = NO_SCORE;
}

static void finish_die(const solver *s, respare_result *result)
{
    result->ecc = s->leftovers.ecc;
    result->weak = s->leftovers.weak;
    if (result->optimal) return;
    const int on_ecc = s->bound.ecc < s->score.ecc, on_weak = s->bound.weak < s->score.weak;
    result->bound_on = on_ecc ? RESPARE_ON_ECC : on_weak ? RESPARE_ON_WEAK : RESPARE_ON_COST;
    result->bound = (int32_t)(on_ecc ? s->bound.ecc : on_weak ? s->bound.weak : s->bound.cost);
}

/* The functions of repair.h. */
enum { LINE_CELLS_KEPT = 0 };
#include "whole_lines.h"
#include "entry.h"

#include <float.h>

#include "memset.h"
#include "device.h"
#include "device_rules.h"
#if HAS_ECC
#include "settings.h"
#endif

#include "capacity.h"
#include "triple_set.h"
#include "geometry.h"
#include "fixed_copies.h"
#include "sorted_fails.h"
#include "sieve.h"
#if HAS_ECC
#include "dead_columns.h"
#endif
#include "sites.h"

#include "rounding.h"
#include "program.h"
#include "options.h"
#if HAS_QUOTAS
#include "counters.h"
#endif
#if HAS_RULES
#include "referee.h"
#endif
#include "score.h"
#include "roles.h"
#include "thinning.h"
#include "needs.h"
#include "leaving.h"
#if HAS_FAMILIES
#include "families.h"
#endif
#include "peeling.h"
#include "formulation.h"

#include "tableau.h"
#include "certificate.h"
#include "simplex.h"
#include "rough_bound.h"

#if HAS_RULES
#include "conflicts.h"
#include "indexing.h"
#endif
#include "trail.h"
#if HAS_RULES
#include "rivalry.h"
#endif
#include "search.h"
#include "shortcut.h"
#include "fallback.h"

#include "picks.h"
#include "allocation.h"
#include "subproblem.h"
#if HAS_BANKS
#include "sharing.h"
#endif
#include "leftovers.h"
#if HAS_POOLED_ARRAYS
#include "pooled_arrays.h"
#include "graph.h"
#include "mixes.h"
#include "pooling.h"
#endif
#if HAS_FUSE_GROUPS
#include "sections.h"
#endif

typedef struct {
    budget budget;
    fixed_copies fixed;
    sorted_fails sorted;
    subproblem subproblem;
    pick_list picks;
    allocation allocation;
#if HAS_BANKS
    sharing sharing;
#endif
    leftovers leftovers;
#if HAS_POOLED_ARRAYS
    pooling pooling;
#endif
#if HAS_FUSE_GROUPS
    sectioning sectioning;
#endif
    score score, bound; /* the repair so far, and what no repair of those partitions beats */
} solver;

/* Joins the parts up and lays their arrays out in the workspace. Returns its size, or 0 for too many faults. */
static size_t assemble(solver *s, void *workspace, die_size size)
{
    arena from = {workspace, sizeof(double)};
    capacity room;
#if HAS_ECC
    if (!capacity_for(size, ECC_POLICY != SPARES_ONLY ? USES_ECC : COVERS_ALL, &room)) return 0;
#else
    if (!capacity_for(size, COVERS_ALL, &room)) return 0;
#endif
    s->subproblem.sorted = s->allocation.sorted = s->leftovers.sorted = &s->sorted;
    s->subproblem.budget = &s->budget;
#if HAS_BANKS
    s->sharing.sorted = &s->sorted;
    s->sharing.subproblem = &s->subproblem;
    s->sharing.picks = &s->picks;
    s->sharing.allocation = &s->allocation;
#endif
    s->leftovers.allocation = &s->allocation;

    s->sorted.fixed = &s->fixed;
    fixed_copies_reserve(&s->fixed, &from, &room);
    sorted_fails_reserve(&s->sorted, &from, &room);
    picks_reserve(&s->picks, &from, &room);
    allocation_reserve(&s->allocation, &from);
#if HAS_POOLED_ARRAYS
    s->pooling.sorted = &s->sorted;
    s->pooling.picks = &s->picks;
    pooling_reserve(&s->pooling, &from, (int64_t)size.cells);
#endif
#if HAS_FUSE_GROUPS
    s->sectioning.pooling = &s->pooling;
    s->sectioning.budget = &s->budget;
    sectioning_reserve(&s->sectioning, &from, (int64_t)size.cells);
#endif
#if HAS_BANKS
    sharing_reserve(&s->sharing, &from, &room);
#endif
    leftovers_reserve(&s->leftovers, &from, &room);
    subproblem_reserve(&s->subproblem, &from, &room);
    return (size_t)from.used == from.used ? (size_t)from.used : 0;
}

#if HAS_POOLED_ARRAYS
/* Without a search, where every fault is to be covered. OPTIMAL leaves the repair in the picks. */
static outcome repair_by_lines(solver *s, const partition_info *partition)
{
    const span arrays = ARRAYS_OF[partition - PARTITIONS];
    if (arrays.first == arrays.end || s->sorted.has_weak) return UNDECIDED;
#if HAS_ECC
    if (s->subproblem.policy != SPARES_ONLY) return UNDECIDED;
#endif
#if HAS_FUSE_GROUPS
    if (ARRAYS[arrays.first].sections) return repair_sections(&s->sectioning, &ARRAYS[arrays.first]);
#endif
    return pool_arrays(&s->pooling, arrays);
}
#endif

/* Adds a repair to the allocation if it finds one, and sets the partition's bound. */
static outcome attempt(solver *s, const partition_info *partition, score *bound)
{
    *bound = NO_SCORE;
#if HAS_POOLED_ARRAYS
    const outcome by_lines = repair_by_lines(s, partition);
    if (by_lines == OPTIMAL) allocate(&s->allocation, &s->picks, 0, s->picks.count);
    if (by_lines != UNDECIDED) return by_lines;
#endif
#if HAS_BANKS
    const outcome by_banks = partition->banks.first < partition->banks.end ? solve_banks(&s->sharing, partition, bound) : UNDECIDED;
    if (by_banks != UNDECIDED) return by_banks;
#endif
    const outcome found = solve_memories(&s->subproblem, partition->memories);
    if (beats(*bound, s->subproblem.bound)) *bound = s->subproblem.bound;
    s->picks.count = 0;
    if (found <= FEASIBLE) keep_best(&s->subproblem, &s->picks);
    allocate(&s->allocation, &s->picks, 0, s->picks.count);
    return found;
}

static outcome repair_partition(solver *s, const partition_info *partition, ecc_policy policy, score *bound)
{
    /* No repair leaves fewer faults to ECC than one by spares alone. */
    s->subproblem.policy = policy == FEWEST_LEFT ? SPARES_ONLY : policy;
    outcome found = attempt(s, partition, bound);
    if (policy != FEWEST_LEFT || found <= FEASIBLE) return found;
    s->subproblem.policy = FEWEST_LEFT;
    found = attempt(s, partition, bound);
    if (found != UNKNOWN) return found;
    /* Whether there is any repair is a far smaller question. */
    score of_spares;
    s->subproblem.policy = FEWEST_SPARES;
    found = attempt(s, partition, &of_spares);
    return MAX(found, FEASIBLE);
}

static outcome add_partition(solver *s, const partition_info *partition)
{
    const respare_result *result = s->allocation.result;
    const int32_t repairs = result->repair_count, weak = result->weak_count, cost = result->cost;
    score bound;
#if HAS_ECC
    const ecc_policy policy = partition->has_ecc ? ECC_POLICY : SPARES_ONLY;
    const int32_t ecc = result->ecc_count;
    const int may_leave_any = policy != SPARES_ONLY || s->sorted.has_weak;
    const outcome found = repair_partition(s, partition, policy, &bound);
#else
    const int may_leave_any = s->sorted.has_weak;
    const outcome found = attempt(s, partition, &bound);
#endif
    if (found > FEASIBLE) return found;
    for (int32_t i = partition->memories.first; may_leave_any && i < partition->memories.end; i++) {
        if (s->sorted.fault_count[LISTS[i]]) add_leftovers(&s->leftovers, LISTS[i], repairs);
    }
    score own = {.weak = result->weak_count - weak, .cost = result->cost - cost};
#if HAS_ECC
    if (policy == FEWEST_LEFT) own.ecc = result->ecc_count - ecc;
#endif
    const int is_best = found == OPTIMAL || !beats(bound, own);
    s->score = add_scores(s->score, own);
    s->bound = add_scores(s->bound, is_best ? own : bound);
    return is_best ? OPTIMAL : FEASIBLE;
}

static outcome solve_partition(solver *s, const partition_info *partition)
{
    const uint16_t precision = set_precision(X87_DOUBLES);
    const outcome found = add_partition(s, partition);
    set_precision(precision);
    return found;
}

static void begin_die(solver *s)
{
    formulation_reset(&s->subproblem.formulation);
    s->score = s->bound = NO_SCORE;
}

static void finish_die(const solver *s, respare_result *result)
{
#if HAS_ECC
    result->ecc = s->leftovers.ecc;
#endif
    result->weak = s->leftovers.weak;
    if (result->optimal) return;
    const int on_ecc = s->bound.ecc < s->score.ecc, on_weak = s->bound.weak < s->score.weak;
    result->bound_on = on_ecc ? RESPARE_ON_ECC : on_weak ? RESPARE_ON_WEAK : RESPARE_ON_COST;
    result->bound = (int32_t)(on_ecc ? s->bound.ecc : on_weak ? s->bound.weak : s->bound.cost);
}

enum { LINE_CELLS_KEPT = 0 };
#include "whole_lines.h"
#include "entry.h"

/* The functions of repair.h. */

static respare_status solve_die(solver *s, respare_result *result)
{
    outcome worst = OPTIMAL;
    result->optimal = 1;
    if (!s->sorted.memory_faults) return RESPARE_GOOD;
    s->allocation.result = result;
    allocation_clear(&s->allocation);
    begin_die(s);
    for (int32_t i = 0; i < PARTITION_COUNT && worst != INFEASIBLE; i++) {
        if (!any_fault_in(&s->sorted, PARTITIONS[i].memories)) continue;
        const outcome own = solve_partition(s, &PARTITIONS[i]);
        worst = MAX(worst, own);
    }
    result->steps = s->budget.steps;
    result->optimal = worst == OPTIMAL;
    if (worst == OPTIMAL || worst == FEASIBLE) {
        finish_die(s, result);
        return RESPARE_REPAIRED;
    }
    result->cost = result->repair_count = result->ecc_count = result->weak_count = 0;
    return worst == INFEASIBLE ? RESPARE_UNREPAIRABLE : RESPARE_UNSOLVED;
}

static size_t bytes_for(die_size size)
{
    solver s;
    return assemble(&s, NULL, size);
}

static int fits(die_size size, size_t workspace_size)
{
    const size_t needed = bytes_for(size);
    return needed && needed <= workspace_size;
}

static die_size size_of(const respare_die *die)
{
    const size_t cells = die->weak_count < SIZE_MAX - die->fault_count ? die->fault_count + die->weak_count : SIZE_MAX;
    return (die_size){cells, die->prior_count, die->weak_count > 0};
}

static respare_status solve_in(const respare_die *die, uint64_t max_steps, void *workspace, size_t workspace_size,
                               respare_result *result)
{
    solver s;
    const die_size size = size_of(die);
    /* Where there is room, dies of like size share a layout, and so reuse memory that is already in the cache. */
    die_size room = {64, size.earlier, size.has_weak};
    while (room.cells < size.cells && room.cells <= SIZE_MAX / 2) room.cells *= 2;
    if (room.cells < size.cells || !fits(room, workspace_size)) room = size;

    result->optimal = result->cost = result->repair_count = result->ecc_count = result->weak_count = result->bound = 0;
    result->bound_on = RESPARE_NO_BOUND;
    result->ecc = result->weak = NULL;
    result->steps = 0;
    if (!workspace || (uintptr_t)workspace % sizeof(double) || (room.cells == size.cells && !fits(room, workspace_size))) {
        return result->status = RESPARE_BAD_WORKSPACE;
    }
    assemble(&s, workspace, room);
    s.budget = (budget){0, max_steps};
    if (!load_fixed_copies(&s.fixed, die->prior, die->prior_count)) return result->status = RESPARE_BAD_PRIOR;
    sorted_fails_clear(&s.sorted);
    if (!sort_fails(&s.sorted, die->faults, (int32_t)die->fault_count, 0) ||
        !sort_fails(&s.sorted, die->weak, (int32_t)die->weak_count, 1)) {
        return result->status = RESPARE_BAD_FAULT;
    }
    for (int32_t spare = 0; die->hold && spare < SPARE_COUNT; spare++) {
        hold_copies(&s.sorted, spare, die->hold[MEMORY_COUNT + spare]);
    }
    return result->status = solve_die(&s, result);
}

size_t respare_workspace_size(size_t fault_count)
{
    return bytes_for((die_size){fault_count, 0, 0});
}

respare_status respare_solve(const respare_fault *faults, size_t fault_count, uint64_t max_steps, void *workspace,
                             size_t workspace_size, respare_result *result)
{
    const respare_die die = {.faults = faults, .fault_count = fault_count};
    return solve_in(&die, max_steps, workspace, workspace_size, result);
}

#if RESPARE_TAKES_DIE
size_t respare_die_workspace_size(const respare_die *die)
{
    return bytes_for(size_of(die));
}

respare_status respare_solve_die(const respare_die *die, uint64_t max_steps, void *workspace, size_t workspace_size,
                                 respare_result *result)
{
    return solve_in(die, max_steps, workspace, workspace_size, result);
}
#endif

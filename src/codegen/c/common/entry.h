/* The functions of repair.h, over the `solver`, assemble, begin_die and solve_partition of repair.c. */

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
    if (worst == OPTIMAL || worst == FEASIBLE) return RESPARE_REPAIRED;
    result->cost = result->repair_count = result->ecc_count = 0;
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

    result->optimal = result->cost = result->repair_count = result->ecc_count = 0;
    result->ecc = NULL;
    result->steps = 0;
    if (!workspace || (uintptr_t)workspace % sizeof(double) || (room == fault_count && !fits(room, workspace_size))) {
        return result->status = RESPARE_BAD_WORKSPACE;
    }
    assemble(&s, workspace, room);
    s.budget = (budget){0, max_steps};
    if (!sort_fails(&s.sorted, faults, (int32_t)fault_count)) return result->status = RESPARE_BAD_FAULT;
    return result->status = solve_die(&s, result);
}

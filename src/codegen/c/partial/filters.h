/* The early-abort filters. */

/* No copy of a pool covers more open faults than the pool's fullest candidate does. */
static int has_too_many_faults(partial_repair *r)
{
    tally *fullest = &r->by_pool;
    int64_t coverable = 0;
    tally_clear(fullest);
    for (int32_t candidate = 0; candidate < r->candidates.count; candidate++) {
        const int32_t pool = pool_of(r, candidate), more = gain_of(r, candidate) - tally_get(fullest, pool);
        if (more <= 0 || !is_legal(r, candidate)) continue;
        tally_set(fullest, pool, gain_of(r, candidate));
        coverable += (int64_t)more * r->stock[pool];
    }
    return coverable < r->open_count;
}

/*
 * No completion of the repair costs less than this; NEVER where there is none. Pivots are open faults of which no two
 * share a legal candidate, so each needs a copy of its own.
 */
static int32_t cost_bound(partial_repair *r)
{
    const candidate_list *c = &r->candidates;
    tally *claimed = &r->by_candidate, *counted = &r->by_pool;
    int64_t bound = r->cost, copies_left = 0;
    tally_clear(claimed);
    tally_clear(counted);
    spend(r, c->first_over[c->fault_count]);
    for (int32_t fault = 0; fault < c->fault_count; fault++) {
        const int32_t end = c->first_over[fault + 1];
        int32_t link = c->first_over[fault], cheapest = NEVER;
        if (!is_open(r, fault)) continue;
        while (link < end && !tally_get(claimed, c->over[link])) link++;
        if (link < end) continue;
        for (link = c->first_over[fault]; link < end; link++) {
            const int32_t candidate = c->over[link], pool = pool_of(r, candidate);
            if (!is_legal(r, candidate)) continue;
            if (!tally_get(counted, pool)) copies_left += r->stock[pool];
            tally_set(counted, pool, 1);
            tally_set(claimed, candidate, 1);
            cheapest = MIN(cheapest, POOLS[pool].cost);
        }
        bound += cheapest;
        if (--copies_left < 0 || bound >= NEVER) return NEVER;
    }
    return (int32_t)bound;
}

/* Returns 1 only where no repair exists, and leaves the repair as it was. */
static int is_hopeless(partial_repair *r)
{
    const int32_t mark = r->placed_count;
    const int hopeless = !place_forced(r) || has_too_many_faults(r) || cost_bound(r) == NEVER;
    undo(r, mark);
    return hopeless;
}

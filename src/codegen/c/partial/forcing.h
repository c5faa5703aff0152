/* Must-repair: a site is forced if the candidates elsewhere cannot cover its faults. */

/* Elsewhere, no copy of a pool covers more of the site's faults than the pool's best candidate does. */
static int is_forced(partial_repair *r, int32_t site)
{
    const candidate_list *c = &r->candidates;
    tally *overlap = &r->by_candidate, *widest = &r->by_pool;
    int64_t others_cover = 0;
    tally_clear(overlap);
    tally_clear(widest);
    for (int32_t at = c->first_under[site]; at < c->first_under[site + 1]; at++) {
        const int32_t fault = c->under[at];
        int has_other = 0;
        if (!is_open(r, fault)) continue;
        spend(r, c->first_over[fault + 1] - c->first_over[fault]);
        for (int32_t link = c->first_over[fault]; link < c->first_over[fault + 1]; link++) {
            const int32_t other = c->over[link], pool = pool_of(r, other);
            if (c->site_of[other] == site || !is_legal(r, other)) continue;
            has_other = 1;
            tally_set(overlap, other, tally_get(overlap, other) + 1);
            if (tally_get(overlap, other) <= tally_get(widest, pool)) continue;
            tally_set(widest, pool, tally_get(overlap, other));
            others_cover += r->stock[pool];
        }
        if (!has_other) return 1;
    }
    return others_cover < r->open_under[site];
}

/*
 * Fills each forced site that just one pool can fill, until nothing changes.
 * Returns 0 where that shows that the repair cannot be completed.
 */
static int place_forced(partial_repair *r)
{
    const candidate_list *c = &r->candidates;
    for (int32_t fault = 0; fault < c->fault_count; fault++) {
        if (is_open(r, fault) && c->first_over[fault] == c->first_over[fault + 1]) return 0;
    }
    for (int32_t before = -1; before < r->placed_count && !budget_spent(r->budget);) {
        before = r->placed_count;
        spend(r, c->site_count);
        for (int32_t site = 0; site < c->site_count && !budget_spent(r->budget); site++) {
            int32_t choices = 0, choice = NONE;
            if (!r->open_under[site] || !is_forced(r, site)) continue;
            for (int32_t candidate = c->first_at[site]; candidate < c->first_at[site + 1]; candidate++) {
                if (!is_legal(r, candidate)) continue;
                choices++;
                choice = candidate;
            }
            if (!choices) return 0;
            if (choices == 1) place(r, choice);
        }
    }
    return 1;
}

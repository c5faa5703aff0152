/*
 * Repairs banks that share pools or quotas. Each is solved alone, and mostly the shared copies go round. Where they do not,
 * each bank lists its ways to do with fewer, and one small program chooses a way for each. Searching all banks at once
 * would multiply their choices; this adds them.
 */

typedef struct {
    const sorted_fails *sorted;
    subproblem *subproblem;
    pick_list *picks;
    allocation *allocation;
    int32_t *failing;    /* the failing banks, each with its best repair: the way of the same number */
    int32_t *extra;      /* by failing bank: the least that each copy less costs it; INT32_MAX where it can spare none */
    int32_t *first_pick; /* by way: its picks run up to the next way's */
    int32_t *ecc_left, *weak_left; /* by way: the cells that it leaves, as they are scored */
    int32_t *first_way;  /* by failing bank: its listed ways run up to the next bank's, if it might draw less */
    int32_t *drawn;      /* by stock */
    int32_t failing_count, way_count, way_limit;
    int64_t pick_limit;
} sharing;

static void sharing_reserve(sharing *s, arena *from, const capacity *room)
{
    RESERVE(from, s->failing, BANK_COUNT);
    RESERVE(from, s->extra, BANK_COUNT);
    RESERVE(from, s->first_way, BANK_COUNT + 1);
    RESERVE(from, s->first_pick, room->ways + 1);
    RESERVE(from, s->ecc_left, room->ways);
    RESERVE(from, s->weak_left, room->ways);
    RESERVE(from, s->drawn, POOL_COUNT + QUOTA_COUNT);
}

static int keep_way(sharing *s)
{
    if (s->picks->count + s->subproblem->search.best_count > s->pick_limit) return 0;
    const score left = best_score(s->subproblem);
    keep_best(s->subproblem, s->picks);
    s->ecc_left[s->way_count] = (int32_t)left.ecc;
    s->weak_left[s->way_count] = (int32_t)left.weak;
    s->first_pick[++s->way_count] = s->picks->count;
    return 1;
}

static int32_t drawn_by(const sharing *s, int32_t way, int32_t stock)
{
    int32_t drawn = 0;
    for (int32_t i = s->first_pick[way]; i < s->first_pick[way + 1]; i++) {
        drawn += s->picks->at[i].pool == stock;
#if HAS_QUOTAS
        const span quotas = POOLS[s->picks->at[i].pool].quotas;
        for (int32_t at = quotas.first; is_quota(stock) && at < quotas.end; at++) drawn += POOL_COUNT + LISTS[at] == stock;
#endif
    }
    return drawn;
}

static int goes_round(sharing *s, span shared)
{
    memset(s->drawn, 0, (POOL_COUNT + QUOTA_COUNT) * sizeof *s->drawn);
    for (int32_t i = 0; i < s->picks->count; i++) {
        s->drawn[s->picks->at[i].pool]++;
#if HAS_QUOTAS
        const span quotas = POOLS[s->picks->at[i].pool].quotas;
        for (int32_t at = quotas.first; at < quotas.end; at++) s->drawn[POOL_COUNT + LISTS[at]]++;
#endif
    }
    for (int32_t i = shared.first; i < shared.end; i++) {
        if (s->drawn[LISTS[i]] > s->sorted->healthy[LISTS[i]]) return 0;
    }
    return 1;
}

/* The least that the bank last solved can draw from the shared pools together. */
static int32_t shortfall_of(const sharing *s, span shared)
{
    const formulation *f = &s->subproblem->formulation;
    int32_t in_play = 0;
    for (int32_t i = shared.first; i < shared.end; i++) {
        if (!is_quota(LISTS[i]) && stock_of(f, LISTS[i]) != NONE) in_play += s->sorted->healthy[LISTS[i]];
    }
    return MAX(0, in_play - f->surplus);
}

/* Of the bank that was last solved. Among its shared stocks, the pools come first. */
static int might_draw_less(const sharing *s, span shared, int32_t shortfall)
{
    formulation *f = &s->subproblem->formulation;
    const int has_one_pool = shared.end - shared.first < 2 || is_quota(LISTS[shared.first + 1]);
    for (int32_t i = shared.first; i < shared.end; i++) {
        const int32_t drawn = drawn_by(s, s->way_count - 1, LISTS[i]);
        if (!drawn) continue;
        if (drawn > (is_quota(LISTS[i]) ? least_draw_on(f, stock_of(f, LISTS[i])) : has_one_pool * shortfall)) return 1;
    }
    return 0;
}

static int list_leaner(sharing *s, const bank_info *bank, int32_t way, int32_t from);

/* Keeps the way just found, then looks for the best that draws less on one stock and no less on those before it. */
static int list_ways(sharing *s, const bank_info *bank, outcome found)
{
    const int32_t way = s->way_count;
    if (found != OPTIMAL) return found == INFEASIBLE;
    return way < s->way_limit && keep_way(s) && list_leaner(s, bank, way, bank->shared.first);
}

static int list_leaner(sharing *s, const bank_info *bank, int32_t way, int32_t from)
{
    int32_t *lower = s->subproblem->program.lower, *upper = s->subproblem->program.upper;
    for (int32_t at = from; at < bank->shared.end; at++) {
        const int32_t stock = stock_of(&s->subproblem->formulation, LISTS[at]), drawn = drawn_by(s, way, LISTS[at]);
        if (stock == NONE || drawn == lower[stock]) continue;
        const int32_t least = lower[stock], most = upper[stock];
        upper[stock] = drawn - 1;
        if (!list_ways(s, bank, solve_again(s->subproblem))) return 0;
        upper[stock] = most;
        lower[stock] = drawn;
        const int listed = list_leaner(s, bank, way, at + 1);
        lower[stock] = least;
        return listed;
    }
    return 1;
}

static int32_t cost_of(const sharing *s, int32_t way)
{
    int32_t cost = 0;
    for (int32_t i = s->first_pick[way]; i < s->first_pick[way + 1]; i++) cost += POOLS[s->picks->at[i].pool].cost;
    return cost;
}

/*
 * Returns 0 where the lists could not be completed. Of the banks whose extra cost is known, which share just one stock,
 * no more need be asked once they have offered all that is overdrawn at the lowest such cost.
 */
static int list_all_ways(sharing *s, int32_t stock)
{
    int32_t wanted = s->drawn[stock] - s->sorted->healthy[stock], lowest = INT32_MAX;
    for (int32_t at = 0; at < s->failing_count; at++) lowest = s->extra[at] > 0 ? MIN(lowest, s->extra[at]) : lowest;
    s->first_way[0] = s->way_count;
    for (int32_t at = 0; at < s->failing_count; at++) {
        const bank_info *bank = &BANKS[s->failing[at]];
        s->way_limit = s->way_count + MAX_WAYS_PER_BANK;
        const int is_asked = !s->extra[at] || (s->extra[at] < INT32_MAX && wanted > 0);
        if (is_asked && !list_ways(s, bank, solve_memories(s->subproblem, bank->memories))) return 0;
        s->first_way[at + 1] = s->way_count;
        for (int32_t way = s->first_way[at] + 1; s->extra[at] > 0 && way < s->way_count; way++, wanted--) {
            const int saves_one = drawn_by(s, way, stock) == drawn_by(s, way - 1, stock) - 1;
            if (!saves_one || cost_of(s, way) - cost_of(s, way - 1) > lowest) break;
        }
    }
    return 1;
}

/* An option for each listed way, priced against its bank's best. Returns 0 where the prices grow too large. */
static int price_ways(sharing *s)
{
    program *p = &s->subproblem->program;
    double weak_range = 0;
    program_clear(p);
#if HAS_RULES
    s->subproblem->options.constrained_count = 0;
#endif
    for (int32_t at = 0; at < s->failing_count; at++) {
        int32_t least_weak = s->weak_left[at];
        for (int32_t way = s->first_way[at]; way < s->first_way[at + 1]; way++) least_weak = MIN(least_weak, s->weak_left[way]);
        for (int32_t way = s->first_way[at]; way < s->first_way[at + 1]; way++) {
#if HAS_RULES
            s->subproblem->options.at[p->option_count].rank = NONE;
#endif
            add_option(p, cost_of(s, way), 1);
            s->ecc_left[way] -= s->ecc_left[at];
            s->weak_left[way] -= least_weak;
            weak_range += s->weak_left[way];
        }
    }
    const prices by = fit_prices(weak_range, total_cost(p));
    for (int32_t option = 0, way = s->first_way[0]; way < s->way_count; option++, way++) {
        p->cost[option] += times(s->ecc_left[way], by.per_ecc) + times(s->weak_left[way], by.per_weak);
    }
    return total_cost(p) <= LARGEST_PRICE;
}

/*
 * A need for each bank that lists any, and a row for each shared stock.
 * Returns 0 where the other banks alone overdraw one.
 */
static int formulate_choice(sharing *s, span shared)
{
    program *p = &s->subproblem->program;
    const int32_t first = s->first_way[0];
    for (int32_t at = 0; at < s->failing_count; at++) {
        for (int32_t way = s->first_way[at]; way < s->first_way[at + 1]; way++) add_entry(p, way - first);
        if (s->first_way[at] < s->first_way[at + 1]) end_row(p, 1, 1);
    }
    p->need_count = p->row_count;
    for (int32_t i = shared.first; i < shared.end; i++) {
        const int32_t before = p->entry_count;
        int32_t left = s->sorted->healthy[LISTS[i]];
        for (int32_t at = 0; at < s->failing_count; at++) {
            if (s->first_way[at] == s->first_way[at + 1]) left -= drawn_by(s, at, LISTS[i]);
        }
        if (left < 0) return 0;
        for (int32_t way = first; way < s->way_count; way++) {
            for (int32_t copies = drawn_by(s, way, LISTS[i]); copies > 0; copies--) add_entry(p, way - first);
        }
        if (p->entry_count > before) end_row(p, 0, left);
    }
    p->stock_count = p->row_count - p->need_count;
    reduce_costs(p);
    return 1;
}

static outcome choose_ways(sharing *s, span shared)
{
    if (!price_ways(s)) return UNDECIDED;
    if (!formulate_choice(s, shared)) return INFEASIBLE;
    search_reset(&s->subproblem->search);
    const outcome found = solve_again(s->subproblem);
    for (int32_t at = 0, chosen = 0; found <= FEASIBLE && at < s->failing_count; at++) {
        const int listed = s->first_way[at] < s->first_way[at + 1];
        const int32_t way = listed ? s->first_way[0] + s->subproblem->search.best[chosen++] : at;
        allocate(s->allocation, s->picks, s->first_pick[way], s->first_pick[way + 1]);
    }
    return found == UNKNOWN ? UNDECIDED : found;
}

/* Adds to `bound` what no repair of the partition beats. UNDECIDED means that it has to be solved whole. */
static outcome solve_banks(sharing *s, const partition_info *partition, score *bound)
{
    outcome worst = OPTIMAL;
    int32_t unclaimed = 0;
    for (int32_t i = partition->shared.first; i < partition->shared.end; i++) {
        if (!is_quota(LISTS[i])) unclaimed += s->sorted->healthy[LISTS[i]];
    }
    s->failing_count = s->way_count = s->picks->count = s->first_pick[0] = 0;
    s->pick_limit = MAX_PICKS_PER_FAULT * faults_in(s->sorted, partition->memories);
    for (int32_t bank = partition->banks.first; bank < partition->banks.end; bank++) {
        if (!any_fault_in(s->sorted, BANKS[bank].memories)) continue;
        const outcome own = solve_memories(s->subproblem, BANKS[bank].memories);
        worst = MAX(worst, own);
        if (worst == INFEASIBLE) return INFEASIBLE;
        *bound = add_scores(*bound, s->subproblem->bound);
        if (worst == UNKNOWN) continue;
        const int32_t shortfall = own == OPTIMAL ? shortfall_of(s, BANKS[bank].shared) : 0;
        unclaimed -= shortfall;
        if (unclaimed < 0) return INFEASIBLE;
        if (!keep_way(s)) return UNDECIDED;
        s->extra[s->failing_count] = might_draw_less(s, BANKS[bank].shared, shortfall) ? 0 : INT32_MAX;
#if HAS_QUOTAS
        const int32_t stock = LISTS[partition->shared.first];
        const int is_sole_quota = partition->shared.end - partition->shared.first == 1 && is_quota(stock);
        if (is_sole_quota && !s->extra[s->failing_count]) s->extra[s->failing_count] = extra_per_copy(s->subproblem, stock - POOL_COUNT);
#endif
        s->failing[s->failing_count++] = bank;
    }
    if (worst == UNKNOWN) return UNKNOWN;
    if (goes_round(s, partition->shared)) {
        allocate(s->allocation, s->picks, 0, s->picks->count);
        return worst;
    }
    if (worst != OPTIMAL || !list_all_ways(s, LISTS[partition->shared.first])) return UNDECIDED;
    return choose_ways(s, partition->shared);
}

/* A repair of one partition in the making: what is placed, which faults are still open, and what may come next. */

#define NEVER INT32_MAX

typedef struct {
    const sorted_fails *sorted;
    budget *budget;
    const partition_info *partition;
    candidate_list candidates;
#if HAS_RULES
    indexing indexing;
#endif
    int32_t *placed; /* the candidates in use, in the order of placing */
    int32_t placed_count, cost, open_count;
    int32_t *covers;            /* by fault: how many times it is covered */
    int32_t *open_under;        /* by site: the open faults under it */
    int32_t *stock;             /* by pool: its copies left */
    int32_t *excluded;          /* by candidate: while above 0, it is not legal */
    int32_t max_reach;          /* pools that reach more memories than this are not legal */
#if HAS_RULES
    tally verdicts;             /* by candidate: what the rules say of it now, once they have been asked */
    int32_t *best_index;        /* the copy indices of `best` */
#endif
    int32_t *best;              /* the cheapest complete repair offered */
    int32_t best_count, best_cost; /* the cost is NEVER while there is none */
    tally by_candidate, by_pool;   /* scratch for any routine */
    void *state;                   /* the algorithm's own memory */
} partial_repair;

static void partial_repair_reserve(partial_repair *r, arena *from, const capacity *room)
{
    r->candidates.map.sorted = r->sorted;
    candidates_reserve(&r->candidates, from, room);
#if HAS_RULES
    r->indexing.sorted = r->sorted;
    r->indexing.options = &r->candidates.options;
    r->indexing.fixed = r->sorted->fixed;
    indexing_reserve(&r->indexing, from, room);
#endif
    RESERVE(from, r->placed, room->faults + 1);
    RESERVE(from, r->best, room->faults);
#if HAS_RULES
    RESERVE(from, r->best_index, room->faults);
#endif
    RESERVE(from, r->covers, room->faults);
    RESERVE(from, r->open_under, room->sites);
    RESERVE(from, r->stock, POOL_COUNT);
    RESERVE(from, r->excluded, room->options);
#if HAS_RULES
    tally_reserve(&r->verdicts, from, room->options);
#endif
    tally_reserve(&r->by_candidate, from, room->options);
    tally_reserve(&r->by_pool, from, POOL_COUNT);
}

static int32_t pool_of(const partial_repair *r, int32_t candidate)
{
    return r->candidates.options.at[candidate].pool;
}

/* Starts on a partition with nothing placed. Returns 0 where there is no room for its candidates. */
static int begin_repair(partial_repair *r, const partition_info *partition)
{
    candidate_list *c = &r->candidates;
    if (!load_candidates(c, partition->memories)) return 0;
    r->partition = partition;
    r->placed_count = r->cost = r->best_count = 0;
    r->best_cost = r->max_reach = NEVER;
    r->open_count = c->fault_count;
    for (int32_t fault = 0; fault < c->fault_count; fault++) r->covers[fault] = 0;
    for (int32_t site = 0; site < c->site_count; site++) r->open_under[site] = c->map.weight[site];
    for (int32_t candidate = 0; candidate < c->count; candidate++) {
        const int32_t pool = pool_of(r, candidate);
        r->stock[pool] = r->sorted->healthy[pool];
        r->excluded[candidate] = 0;
#if HAS_RULES
        tally_set(&r->verdicts, candidate, 0);
#endif
        tally_set(&r->by_candidate, candidate, 0);
        tally_set(&r->by_pool, pool, 0);
    }
    return 1;
}

/* Charges the budget for a look at so many items. */
static void spend(partial_repair *r, int32_t items)
{
    r->budget->steps += 1 + (uint64_t)(items >> 4);
}

static int is_open(const partial_repair *r, int32_t fault)
{
    return !r->covers[fault];
}

/* How many open faults a candidate would cover. */
static int32_t gain_of(const partial_repair *r, int32_t candidate)
{
    return r->open_under[r->candidates.site_of[candidate]];
}

#if HAS_RULES
enum { LEGAL = 1, ILLEGAL = 2 };
#endif

static int keeps_rules(partial_repair *r, int32_t candidate)
{
    const option_info *at = r->candidates.options.at;
    spend(r, r->placed_count);
    for (int32_t i = 0; i < r->placed_count; i++) {
        const option_info *other = &at[r->placed[i]];
        if (other->rank != NONE && clash(r->sorted->fixed, &at[candidate], other, 0)) return 0;
    }
    r->placed[r->placed_count] = candidate;
    return indexing_accepts(&r->indexing, r->placed, r->placed_count + 1, r->budget);
}

/* Whether a candidate over an open fault may be placed now. Placing more never makes one legal again. */
static int is_legal(partial_repair *r, int32_t candidate)
{
    const int32_t pool = pool_of(r, candidate);
    if (!r->stock[pool] || r->excluded[candidate] || POOLS[pool].reach > r->max_reach) return 0;
#if HAS_QUOTAS
    if (!has_room_for(&r->candidates.counters, candidate)) return 0;
#endif
#if HAS_RULES
    if (!POOLS[pool].constrained) return 1;
    if (!tally_get(&r->verdicts, candidate)) {
        tally_set(&r->verdicts, candidate, keeps_rules(r, candidate) ? LEGAL : ILLEGAL);
    }
    return tally_get(&r->verdicts, candidate) == LEGAL;
#else
    return 1;
#endif
}

/* Counts a fault as covered once more, or with -1 once less. */
static void cover(partial_repair *r, int32_t fault, int32_t times)
{
    const site_map *map = &r->candidates.map;
    const int was_open = is_open(r, fault);
    r->covers[fault] += times;
    if (was_open == is_open(r, fault)) return;
    r->open_count -= times;
    for (int32_t link = map->first_link[fault]; link < map->first_link[fault + 1]; link++) {
        r->open_under[map->links[link]] -= times;
    }
}

static void use(partial_repair *r, int32_t candidate, int32_t times)
{
    const candidate_list *c = &r->candidates;
    const int32_t site = c->site_of[candidate], pool = pool_of(r, candidate);
    r->stock[pool] -= times;
#if HAS_QUOTAS
    count_option(&r->candidates.counters, candidate, times);
#endif
    r->cost += times * POOLS[pool].cost;
    for (int32_t at = c->first_under[site]; at < c->first_under[site + 1]; at++) cover(r, c->under[at], times);
#if HAS_RULES
    if (POOLS[pool].constrained) tally_clear(&r->verdicts);
#endif
    if (times > 0) spend(r, c->first_under[site + 1] - c->first_under[site]);
}

/* Takes a legal candidate that covers an open fault. */
static void place(partial_repair *r, int32_t candidate)
{
    r->placed[r->placed_count++] = candidate;
    use(r, candidate, 1);
}

/* Takes back all but the first `count` placements. */
static void undo(partial_repair *r, int32_t count)
{
    while (r->placed_count > count) use(r, r->placed[--r->placed_count], -1);
}

/* Keeps the repair if it is complete and the cheapest so far, and says whether it did. */
static inline int offer(partial_repair *r)
{
    if (r->open_count || r->cost >= r->best_cost) return 0;
#if HAS_RULES
    if (!indexing_accepts(&r->indexing, r->placed, r->placed_count, r->budget)) return 0;
    for (int32_t i = 0; i < r->placed_count; i++) r->best_index[i] = r->indexing.index[r->placed[i]];
#endif
    for (int32_t i = 0; i < r->placed_count; i++) r->best[i] = r->placed[i];
    r->best_count = r->placed_count;
    r->best_cost = r->cost;
    return 1;
}

/*
 * The faults of a partition and the candidates over them: each a copy from one pool, at one site. Faults are numbered
 * memory by memory in detection order, and sites and candidates in the order of their first faults.
 */

typedef struct {
    site_map map;
    option_list options;
#if HAS_QUOTAS
    counters counters;
#endif
    int32_t count, fault_count, site_count;
    int32_t *site_of;
    int32_t *first_at;            /* the candidates at site s run from first_at[s] up to first_at[s + 1] */
    int32_t *first_over, *over;   /* those over fault f run from first_over[f] up to first_over[f + 1] in `over` */
    int32_t *first_under, *under; /* the faults under site s run from first_under[s] up to first_under[s + 1] */
} candidate_list;

static void candidates_reserve(candidate_list *c, arena *from, const capacity *room)
{
    sites_reserve(&c->map, from, room);
    c->map.keeps_all = 1;
    options_reserve(&c->options, from, room);
#if HAS_QUOTAS
    c->counters.fixed = c->map.sorted->fixed;
    counters_reserve(&c->counters, from, room);
#endif
    RESERVE(from, c->site_of, room->options);
    RESERVE(from, c->first_at, room->sites + 1);
    RESERVE(from, c->first_over, room->faults + 1);
    RESERVE(from, c->over, room->options);
    RESERVE(from, c->first_under, room->sites + 1);
    RESERVE(from, c->under, room->sites);
}

static int add_candidates_at(candidate_list *c, int32_t site)
{
    const triple at = c->map.sites.items[site];
    const span supplies = c->map.supplies[site];
    for (int32_t i = supplies.first, last_pool = NONE; i < supplies.end; i++) {
        const supply_info *supply = &SUPPLIES[LISTS[i]];
        const int32_t pool = supply->pool;
        if (pool == last_pool || !c->map.sorted->healthy[pool] || !supply_allows(supply, at.b, at.c)) continue;
        last_pool = pool;
        if (c->count == c->options.room) return 0;
        option_info *option = &c->options.at[c->count];
        *option = option_at(at, pool);
#if HAS_RULES
        if (POOLS[pool].constrained) {
            if (clashes_with_fixed(c->map.sorted->fixed, option, NONE)) continue;
            option->rank = c->options.constrained_count++;
            c->options.constrained[option->rank] = c->count;
        }
#endif
        c->site_of[c->count++] = site;
    }
    c->first_at[site + 1] = c->count;
    return 1;
}

/* Each site's list is filled from its end, which leaves first_under at its start. */
static void list_under(candidate_list *c)
{
    const site_map *map = &c->map;
    int32_t end = 0;
    for (int32_t site = 0; site < c->site_count; site++) c->first_under[site] = end += map->weight[site];
    c->first_under[c->site_count] = end;
    for (int32_t fault = c->fault_count - 1; fault >= 0; fault--) {
        for (int32_t link = map->first_link[fault]; link < map->first_link[fault + 1]; link++) {
            c->under[--c->first_under[map->links[link]]] = fault;
        }
    }
}

static int list_over(candidate_list *c)
{
    const site_map *map = &c->map;
    for (int32_t fault = 0, end = 0; fault < c->fault_count; fault++) {
        for (int32_t link = map->first_link[fault]; link < map->first_link[fault + 1]; link++) {
            const int32_t site = map->links[link];
            for (int32_t candidate = c->first_at[site]; candidate < c->first_at[site + 1]; candidate++) {
                if (end == c->options.room) return 0;
                c->over[end++] = candidate;
            }
        }
        c->first_over[fault + 1] = end;
    }
    return 1;
}

/* Returns 0 where there is no room for them. */
static int load_candidates(candidate_list *c, span memories)
{
    sites_clear(&c->map, memories);
    for (int32_t i = memories.first; i < memories.end; i++) {
        if (!sites_add_memory(&c->map, LISTS[i])) return 0;
    }
    c->fault_count = c->map.faults.size;
    c->site_count = c->map.sites.size;
    c->count = c->first_at[0] = c->first_over[0] = 0;
#if HAS_RULES
    c->options.constrained_count = 0;
#endif
    for (int32_t site = 0; site < c->site_count; site++) {
        if (!add_candidates_at(c, site)) return 0;
    }
#if HAS_QUOTAS
    load_counters(&c->counters, c->options.at, c->count);
#endif
    list_under(c);
    return list_over(c);
}

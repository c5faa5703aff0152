/*
 * Writes faults and sites as a program. Its rows are, in order: the needs (one option at least over each open fault
 * and at each forced site), the stocks (no more options of each than it has copies), and any other limits.
 */

typedef enum { READY, HOPELESS, TOO_LARGE } formulated;

typedef struct {
    site_map *map;
    const fixed_copies *fixed;
    option_list *options;
    program *program;
    roles roles;
    thinning thinning;
    need_list needs;
    leaving leaving;
#if HAS_FAMILIES
    families families;
#endif
#if HAS_QUOTAS
    counters counters;
    int32_t first_counter_variable; /* the counters' rows stand together */
#endif
    int32_t pool_count;
    int32_t surplus;                /* no solution leaves more copies of the pools in play unused */
    span *options_at;               /* by site */
    int32_t *open; /* the open faults, or where faults may be left, the needs that stand for them */
    int32_t *degree;
    uint8_t *claimed;
    int32_t *pools, *head_option, *next_option; /* the pools in play, each with a chain of its options */
    int32_t *stock_variable;                    /* by pool, for those in play */
} formulation;

static void formulation_reserve(formulation *f, arena *from, const capacity *room)
{
    f->roles.map = f->thinning.map = f->needs.map = f->map;
    f->thinning.roles = f->needs.roles = &f->roles;
    f->leaving.needs = &f->needs;
    f->leaving.options = f->options;
    f->leaving.program = f->program;
#if HAS_FAMILIES
    f->families.options = f->options;
    f->families.program = f->program;
    f->families.fixed = f->fixed;
    families_reserve(&f->families, from, room);
#endif
#if HAS_QUOTAS
    f->counters.fixed = f->fixed;
    counters_reserve(&f->counters, from, room);
#endif
    roles_reserve(&f->roles, from, room);
    thinning_reserve(&f->thinning, from, room);
    f->needs.kept = f->thinning.kept;
    needs_reserve(&f->needs, from, room);
    leaving_reserve(&f->leaving, from, room);
    RESERVE(from, f->options_at, room->sites);
    RESERVE(from, f->open, room->faults + room->leavable_faults);
    RESERVE(from, f->degree, room->sites);
    RESERVE(from, f->claimed, room->options);
    RESERVE(from, f->pools, POOL_COUNT);
    RESERVE(from, f->head_option, POOL_COUNT);
    RESERVE(from, f->stock_variable, POOL_COUNT);
    RESERVE(from, f->next_option, room->options);
}

static void formulation_reset(formulation *f)
{
    f->pool_count = 0;
    for (int32_t pool = 0; pool < POOL_COUNT; pool++) f->head_option[pool] = NONE;
}

static inline int is_quota(int32_t stock)
{
    return stock >= POOL_COUNT;
}

/* The variable that counts the copies drawn from a stock; NONE where no option draws on it. */
static int32_t stock_of(const formulation *f, int32_t stock)
{
#if HAS_QUOTAS
    if (is_quota(stock)) {
        const int32_t counter = sole_counter(&f->counters, stock - POOL_COUNT);
        return counter == NONE ? NONE : f->first_counter_variable + counter;
    }
#endif
    return f->head_option[stock] == NONE ? NONE : f->stock_variable[stock];
}

static int add_options_at(formulation *f, int32_t site)
{
    const int32_t *stock = f->map->sorted->healthy;
    const triple at = f->map->sites.items[site];
    const span supplies = f->map->supplies[site];
    option_list *options = f->options;
    f->options_at[site].first = f->program->option_count;
    for (int32_t i = supplies.first, last_pool = NONE; i < supplies.end; i++) {
        const supply_info *supply = &SUPPLIES[LISTS[i]];
        const int32_t pool = supply->pool, option = f->program->option_count;
        if (pool == last_pool || !stock[pool] || !supply_allows(supply, at.b, at.c)) continue;
        last_pool = pool;
        if (option == options->room) return 0;
        options->at[option] = option_at(at, pool);
#if HAS_RULES
        if (POOLS[pool].constrained) {
            if (clashes_with_fixed(f->fixed, &options->at[option], NONE)) continue;
            options->at[option].rank = options->constrained_count;
            options->constrained[options->constrained_count++] = option;
        }
#endif
        add_option(f->program, POOLS[pool].cost, f->map->weight[site]);
        f->claimed[option] = 0;
        if (f->head_option[pool] == NONE) f->pools[f->pool_count++] = pool;
        f->next_option[option] = f->head_option[pool];
        f->head_option[pool] = option;
    }
    f->options_at[site].end = f->program->option_count;
    return 1;
}

/* Returns 0 where there is no room for them, for their entries, or for an option more to leave each need. */
static int add_spare_options(formulation *f, site_links over, int32_t open_count, int may_leave_any)
{
    const site_map *map = f->map;
    const int64_t room = f->options->room;
    int64_t entries = 0;
    for (int32_t site = 0; site < map->sites.size; site++) {
        f->options_at[site].first = NONE;
        if (map->forced[site] && !add_options_at(f, site)) return 0;
    }
    for (int32_t i = 0; i < open_count; i++) {
        for (int32_t link = over.first[f->open[i]]; link < over.first[f->open[i] + 1]; link++) {
            const int32_t site = over.links[link];
            if (f->options_at[site].first == NONE && !add_options_at(f, site)) return 0;
            entries += f->options_at[site].end - f->options_at[site].first;
        }
    }
    if (!may_leave_any) return entries <= room;
    return entries <= 2 * room && f->program->option_count + open_count - f->needs.of_words <= room;
}

static int32_t most_cost(const formulation *f)
{
    int32_t cost = 0;
    for (int32_t i = 0; i < f->pool_count; i++) cost += f->map->sorted->healthy[f->pools[i]] * POOLS[f->pools[i]].cost;
    return cost;
}

static void add_entries(formulation *f, int32_t site)
{
    for (int32_t option = f->options_at[site].first; option < f->options_at[site].end; option++) {
        add_entry(f->program, option);
    }
}

/* Needs that share no option take a copy each. This turns away hopeless dies, however many faults they have. */
static int32_t copies_needed(formulation *f)
{
    const program *p = f->program;
    int32_t count = 0;
    for (int32_t row = 0; row < p->need_count; row++) {
        const int32_t end = p->first_entry[row + 1];
        int32_t entry = p->first_entry[row];
        if (entry == end) return INT32_MAX;
        while (entry < end && !f->claimed[p->entries[entry]]) entry++;
        if (entry < end) continue;
        for (entry = p->first_entry[row]; entry < end; entry++) f->claimed[p->entries[entry]] = 1;
        count++;
    }
    return count;
}

/* No solution draws less from a stock: needs that nothing else meets, and that share no option, take a copy each. */
static int32_t least_draw_on(formulation *f, int32_t variable)
{
    const program *p = f->program;
    const int32_t row = variable - p->option_count;
    for (int32_t option = 0; option < p->option_count; option++) f->claimed[option] = 1;
    for (int32_t entry = p->first_entry[row]; entry < p->first_entry[row + 1]; entry++) f->claimed[p->entries[entry]] = 0;
    return copies_needed(f);
}

static void add_counters(formulation *f, int32_t spare_options)
{
    counters *c = &f->counters;
    load_counters(c, f->options->at, spare_options);
    f->first_counter_variable = f->program->option_count + f->program->row_count;
    for (int32_t counter = 0; counter < c->keys.size; counter++) {
        for (int32_t at = c->head[counter]; at != NONE; at = c->links[at].next) add_entry(f->program, c->links[at].option);
        end_row(f->program, 0, c->room[counter]);
    }
}

/* Returns the copies in stock. */
static int32_t add_stocks(formulation *f)
{
    const int32_t *stock = f->map->sorted->healthy;
    int32_t total = 0;
    for (int32_t i = 0; i < f->pool_count; i++) {
        const int32_t pool = f->pools[i];
        for (int32_t option = f->head_option[pool]; option != NONE; option = f->next_option[option]) {
            add_entry(f->program, option);
        }
        f->stock_variable[pool] = f->program->option_count + f->program->row_count;
        end_row(f->program, 0, stock[pool]);
        total += stock[pool];
    }
    return total;
}

static void add_needs(formulation *f, site_links over, int32_t open_count, int may_leave_any)
{
    for (int32_t site = 0; site < f->map->sites.size; site++) {
        if (!f->map->forced[site]) continue;
        add_entries(f, site);
        end_row(f->program, 1, INT32_MAX);
    }
    for (const int32_t *open = f->open; open < f->open + open_count; open++) {
        for (int32_t link = over.first[*open]; link < over.first[*open + 1]; link++) add_entries(f, over.links[link]);
        if (may_leave_any && f->leaving.option_of[*open] != NONE) add_entry(f->program, f->leaving.option_of[*open]);
        end_row(f->program, 1, INT32_MAX);
    }
    f->program->need_count = f->program->row_count;
}

static formulated formulate(formulation *f, span memories)
{
    const site_map *map = f->map;
    program *p = f->program;
#if HAS_ECC
    const int may_leave_any = f->roles.policy != SPARES_ONLY || map->has_weak;
#else
    const int may_leave_any = map->has_weak;
    (void)memories;
#endif
    site_links over = {map->first_link, map->links};
    int32_t open_count = 0;
    for (int32_t i = 0; i < f->pool_count; i++) f->head_option[f->pools[i]] = NONE;
    f->pool_count = 0;
#if HAS_RULES
    f->options->constrained_count = 0;
#endif
    program_clear(p);

    if (may_leave_any) {
        assign_roles(&f->roles);
#if HAS_ECC
        assign_words(&f->roles, memories);
        for (int32_t i = memories.first; i < memories.end; i++) f->needs.out_of_reach[LISTS[i]] = 0;
#endif
        thin(&f->thinning);
        gather_needs(&f->needs);
        for (; open_count < f->needs.count; open_count++) f->open[open_count] = open_count;
        over = (site_links){f->needs.first_link, f->needs.links};
    } else {
        for (int32_t fault = 0; fault < map->faults.size; fault++) {
            if (!is_settled(map, fault)) f->open[open_count++] = fault;
        }
    }
    if (!add_spare_options(f, over, open_count, may_leave_any)) return TOO_LARGE;
    leaving_begin(&f->leaving, most_cost(f));
#if HAS_ECC
    if (may_leave_any && !keeps_caps(&f->leaving, memories)) return HOPELESS;
#endif
    if (may_leave_any && !add_leaving_options(&f->leaving)) return TOO_LARGE;
    /* A need that may be left takes no copy of its own. */
    for (int32_t option = f->leaving.first; option < p->option_count; option++) f->claimed[option] = 1;
    if (f->leaving.first == p->option_count) peel(map, over, f->degree, f->open, open_count);

    add_needs(f, over, open_count, may_leave_any);
    const int32_t in_stock = add_stocks(f);
    f->surplus = in_stock - copies_needed(f);
    if (f->surplus < 0) return HOPELESS;
#if HAS_QUOTAS
    add_counters(f, f->leaving.first);
#endif
#if HAS_ECC
    if (may_leave_any) add_ecc_totals(&f->leaving, memories);
#endif
    if (may_leave_any) add_weak_total(&f->leaving);
    p->stock_count = p->row_count - p->need_count;
#if HAS_FAMILIES
    for (int32_t i = 0; i < f->pool_count && f->options->constrained_count <= MAX_CONSTRAINED_OPTIONS; i++) {
        if (has_family(f->pools[i])) limit_family(&f->families, f->pools[i]);
    }
#endif
#if HAS_ECC
    if (may_leave_any) add_word_limits(&f->leaving);
#endif
    reduce_costs(p);
    return READY;
}

/* Repairs some memories as if they had all their stocks to themselves. */

typedef struct {
    const sorted_fails *sorted;
    budget *budget;
#if HAS_ECC
    ecc_policy policy;
#endif
    site_map map;
    program program;
    option_list options;
    formulation formulation;
#if HAS_RULES
    conflicts conflicts;
    indexing indexing;
    rivalry rivalry;
#endif
    trail trail;
    search search;
    shortcut shortcut;
    int took_shortcut;
    fallback fallback;
    score bound; /* after solve_memories: no repair beats this */
} subproblem;

static void subproblem_reserve(subproblem *s, arena *from, const capacity *room)
{
    s->map.sorted = s->sorted;
    s->search.budget = s->budget;
    s->formulation.map = &s->map;
    s->formulation.options = &s->options;
    s->formulation.fixed = s->sorted->fixed;
    s->formulation.program = s->trail.program = s->search.program = &s->program;
    s->search.trail = &s->trail;
    s->fallback.program = &s->program;
    s->fallback.leaving = &s->formulation.leaving;
#if HAS_RULES
    s->indexing.sorted = s->sorted;
    s->conflicts.budget = s->budget;
    s->conflicts.options = s->indexing.options = s->rivalry.options = s->search.options = &s->options;
    s->conflicts.fixed = s->indexing.fixed = s->sorted->fixed;
    s->conflicts.formulation = s->rivalry.formulation = &s->formulation;
    s->rivalry.program = &s->program;
    s->rivalry.conflicts = &s->conflicts;
    s->rivalry.trail = &s->trail;
    s->search.indexing = s->fallback.indexing = &s->indexing;
    s->search.rivalry = &s->rivalry;
#endif
#if HAS_FAMILIES
    s->search.families = &s->formulation.families;
#endif
#if HAS_QUOTAS
    s->shortcut.counters = &s->formulation.counters;
#endif

    sites_reserve(&s->map, from, room);
    program_reserve(&s->program, from, room);
    options_reserve(&s->options, from, room);
    formulation_reserve(&s->formulation, from, room);
#if HAS_RULES
    indexing_reserve(&s->indexing, from, room);
    rivalry_reserve(&s->rivalry, from, room);
    conflicts_reserve(&s->conflicts, from, room);
#endif
    trail_reserve(&s->trail, from, room);
    shortcut_reserve(&s->shortcut, from, room);
    fallback_reserve(&s->fallback, from, room);
    search_reserve(&s->search, from, room);
}

/* After a change to the program's bounds. */
static outcome solve_again(subproblem *s)
{
    search_run(&s->search);
    if (s->search.best_count != NONE) return s->search.complete ? OPTIMAL : FEASIBLE;
    return s->search.complete ? INFEASIBLE : UNKNOWN;
}

static score score_of_price(const subproblem *s, double price)
{
    const leaving *l = &s->formulation.leaving;
    return add_scores(split_price(l->prices, times(price, s->program.unit)), l->unavoidable);
}

static score best_score(const subproblem *s)
{
    double price = 0;
    for (int32_t i = 0; i < s->search.best_count; i++) price += s->program.cost[s->search.best[i]];
    return score_of_price(s, price);
}

static formulated formulate_memories(subproblem *s, span memories, int on_grid)
{
#if HAS_ECC
    s->formulation.roles.policy = s->policy;
    s->map.with_ecc = s->policy != SPARES_ONLY;
    s->map.skips_lone = s->policy == FEWEST_SPARES;
#endif
    s->map.on_grid = on_grid;
    sites_clear(&s->map, memories);
    for (int32_t i = memories.first; i < memories.end; i++) {
        if (!sites_add_memory(&s->map, LISTS[i])) return is_overfull(&s->map) ? HOPELESS : TOO_LARGE;
    }
    return formulate(&s->formulation, memories);
}

static outcome search_program(subproblem *s)
{
    search_reset(&s->search);
    s->took_shortcut = 0;
#if HAS_RULES
    if (s->options.constrained_count > MAX_CONSTRAINED_OPTIONS) return UNKNOWN;
    conflicts_reset(&s->conflicts);
    if (s->options.constrained_count) return solve_again(s);
#endif
    if (s->formulation.leaving.first < s->program.option_count) return solve_again(s);
    s->search.best_count = find_shortcut(&s->shortcut, &s->program, s->options.at, s->search.best, s->sorted->healthy);
#if HAS_RULES
    for (int32_t i = 0; i < s->search.best_count; i++) s->search.best_index[i] = NONE;
#endif
    s->took_shortcut = s->search.best_count != NONE;
    return s->took_shortcut ? OPTIMAL : solve_again(s);
}

static outcome solve_program(subproblem *s)
{
    search *found = &s->search;
    const outcome searched = search_program(s);
    if (searched == OPTIMAL) s->bound = best_score(s);
    if (searched == OPTIMAL || searched == INFEASIBLE) return searched;
    const double rough = rough_bound(&s->program, &found->simplex.certificate, s->formulation.leaving.first);
    const double total = total_cost(&s->program), least = MIN(MAX(0, MAX(found->floor, rough)), total);
    const double whole = (double)(int64_t)least;
    s->bound = score_of_price(s, whole < least ? whole + 1 : whole);
    run_fallback(&s->fallback, found);
    return found->best_count != NONE ? FEASIBLE : UNKNOWN;
}

static outcome solve_memories(subproblem *s, span memories)
{
    s->bound = NO_SCORE;
    for (int on_grid = 0; on_grid < 2; on_grid++) {
        const formulated state = formulate_memories(s, memories, on_grid);
        if (state == TOO_LARGE) continue;
        const outcome found = state == READY ? solve_program(s) : INFEASIBLE;
        if (!on_grid) return found;
        /* Fewer positions may well hold a repair, though they prove nothing. */
        s->bound = NO_SCORE;
        return found <= FEASIBLE ? FEASIBLE : UNKNOWN;
    }
    return UNKNOWN;
}

/* After solve_memories: a repair that draws less on a quota without `per` costs at least this much more for each copy. */
static int32_t extra_per_copy(const subproblem *s, int32_t quota)
{
    if (!s->took_shortcut) return 0;
    const int32_t counter = sole_counter(&s->formulation.counters, quota);
    return extra_beside_shortcut(&s->shortcut, &s->program, s->options.at, s->search.best, s->search.best_count, counter);
}

/* Adds the best solution's copies to the picks. */
static void keep_best(const subproblem *s, pick_list *picks)
{
    for (int32_t i = 0; i < s->search.best_count; i++) {
        const option_info *option = &s->options.at[s->search.best[i]];
        if (s->search.best[i] >= s->formulation.leaving.first) continue;
        picks->at[picks->count++] = (pick){option->pool, NONE, option->shape, option->x, option->y};
#if HAS_RULES
        picks->at[picks->count - 1].index = s->search.best_index[i];
#endif
    }
}

/* Branch and bound over the program. */

/* The first side has the variable at the threshold or above, and the second below. */
typedef struct {
    int32_t mark, variable, threshold;
#if HAS_RULES
    int32_t clashing; /* or else NONE: the first side does without this option's rivals, and the second its allies */
#endif
} split;

typedef struct {
    program *program;
#if HAS_FAMILIES
    families *families;
#endif
#if HAS_RULES
    const option_list *options;
    rivalry *rivalry;
    indexing *indexing;
    int32_t *best_index; /* the copy indices of the best solution */
#endif
    trail *trail;
    budget *budget;
    simplex simplex;
    split *splits; /* those whose second side is still to come */
    int32_t *chosen, *best;
    int32_t best_count; /* the options of the best solution; NONE while there is none */
    int complete;       /* every branch was followed to its end */
    double floor;       /* as proved before the first split: no solution costs less */
    double cost_limit;  /* only solutions of this cost or less are still of interest */
} search;

static void search_reserve(search *s, arena *from, const capacity *room)
{
    s->simplex.program = s->program;
    s->simplex.budget = s->budget;
    RESERVE(from, s->chosen, room->options);
    RESERVE(from, s->best, room->options);
#if HAS_RULES
    RESERVE(from, s->best_index, room->options);
#endif
    RESERVE(from, s->splits, MIN(MAX_SEARCH_DEPTH, room->narrowings + 1));
    simplex_reserve(&s->simplex, from, room);
}

/* The distance to the nearest whole number, for a value above -0.5. */
static inline double fraction_of(double value)
{
    return magnitude_of(value - (int32_t)(value + 0.5));
}

/* Fixes the options whose other value would lift the bound past the limit. */
static void fix_by_cost(search *s)
{
    const program *p = s->program;
    if (s->best_count == NONE) return;
    const double slack = s->cost_limit - s->simplex.bound + TOLERANCE;
    for (int32_t option = 0; option < p->option_count; option++) {
        if (p->lower[option] == p->upper[option]) continue;
        const double value = s->simplex.tableau.value[option], remaining = s->simplex.certificate.remaining_cost[option];
        if (remaining > slack && value < TOLERANCE) trail_cap(s->trail, option, 0);
        else if (-remaining > slack && value > (double)(1 - TOLERANCE)) trail_raise(s->trail, option, 1);
    }
}

/* Whether another stock has copies of the same cost. A split on the count would only move the fraction there. */
static int has_equal(const program *p, int32_t row)
{
    const int32_t own = p->entries[p->first_entry[row]];
    for (int32_t other = p->need_count; other < p->need_count + p->stock_count; other++) {
        const int32_t option = p->entries[p->first_entry[other]];
        if (option != own && p->cost[option] == p->cost[own]) return 1;
    }
    return 0;
}

/* Cost depends only on how many copies each pool gives, so settling those counts first moves the bound most. */
static int32_t fractional_stock(const search *s)
{
    const program *p = s->program;
    int32_t best = NONE;
    double most = 0;
    for (int32_t i = 0; i < p->stock_count; i++) {
        const int32_t row = p->need_count + i;
        const double fraction = fraction_of(s->simplex.tableau.value[p->option_count + row]);
        const double score = fraction * p->cost[p->entries[p->first_entry[row]]];
        if (fraction <= TOLERANCE || score <= most || has_equal(p, row)) continue;
        most = score;
        best = p->option_count + row;
    }
    return best;
}

static int32_t fractional_option(const search *s)
{
    int32_t best = NONE;
    double most = 0;
    for (int32_t option = 0; option < s->program->option_count; option++) {
        const double fraction = fraction_of(s->simplex.tableau.value[option]);
        if (fraction <= TOLERANCE || fraction * s->program->weight[option] <= most) continue;
        most = fraction * s->program->weight[option];
        best = option;
    }
    return best;
}

static int32_t list_chosen(search *s)
{
    int32_t count = 0;
    for (int32_t option = 0; option < s->program->option_count; option++) {
        s->chosen[count] = option;
        count += s->simplex.tableau.value[option] >= 0.5;
    }
    return count;
}

#if HAS_RULES
/* Keeps the chosen options if they are legal and the best so far. Returns 0 where they would be best but are illegal. */
static int offer_solution(search *s, const int32_t *chosen, int32_t count, budget *spending)
#else
/* Keeps the chosen options if they are the best so far. */
static int offer_solution(search *s, const int32_t *chosen, int32_t count)
#endif
{
    double cost = 0;
    for (int32_t i = 0; i < count; i++) cost += s->program->cost[chosen[i]];
    if (cost > s->cost_limit) return 1;
#if HAS_RULES
    if (!indexing_accepts(s->indexing, chosen, count, spending)) return 0;
    for (int32_t i = 0; i < count; i++) s->best_index[i] = s->indexing->index[chosen[i]];
#endif
    for (int32_t i = 0; i < count; i++) s->best[i] = chosen[i];
    s->best_count = count;
    s->cost_limit = cost - 1;
    return 1;
}

/* Drops the chosen options that have no part in breaking the rules, and returns how many are left. */
static int32_t shrink_to_clash(search *s, int32_t count)
{
    for (int32_t i = count - 1; i >= 0; i--) {
        const int32_t option = s->chosen[i];
        s->chosen[i] = s->chosen[--count];
        if (s->options->at[option].rank == NONE) continue;
        if (indexing_accepts(s->indexing, s->chosen, count, s->budget)) s->chosen[count++] = option;
    }
    return count;
}

/* One of the chosen options that may still be left out. Where there is none, all other solutions here add to them. */
static int32_t open_option(const search *s, int32_t count)
{
    for (int32_t i = 0; i < count; i++) {
        if (!s->program->lower[s->chosen[i]]) return s->chosen[i];
    }
    return NONE;
}

/* What is to become of a branch. A split leaves the bounds on its first side, unless that is empty. */
typedef enum { CLOSED, AGAIN, SPLIT, FIRST_SIDE_EMPTY } verdict;

static verdict examine(search *s, int32_t depth, int is_root)
{
    const double *value = s->simplex.tableau.value;
    const relaxed outcome = depth < MAX_SEARCH_DEPTH ? simplex_solve(&s->simplex, s->cost_limit) : GAVE_UP;
    if (outcome == GAVE_UP) s->complete = 0;
    if (is_root && outcome != BEATEN) s->floor = prove_bound(&s->simplex);
    if (outcome != SOLVED) return CLOSED;
    fix_by_cost(s);

    split *next = &s->splits[depth];
    next->mark = s->trail->length;
#if HAS_RULES
    next->clashing = clashing_option(s->rivalry, value);
    if (next->clashing != NONE) return drop_rivals(s->rivalry, next->clashing) ? SPLIT : FIRST_SIDE_EMPTY;
#endif
    next->variable = fractional_stock(s);
    if (next->variable == NONE) next->variable = fractional_option(s);
    if (next->variable == NONE && !program_admits(s->program, value)) {
        simplex_forget(&s->simplex); /* rounding errors have built up */
        return AGAIN;
    }
    if (next->variable == NONE) {
        int32_t count = list_chosen(s);
#if HAS_RULES
        if (offer_solution(s, s->chosen, count, s->budget)) {
            if (prove_bound(&s->simplex) > s->cost_limit) return CLOSED;
        } else {
            count = shrink_to_clash(s, count);
            if (budget_spent(s->budget)) s->complete = 0;
#if HAS_FAMILIES
            if (count && cut_off(s->families, s->chosen, count)) {
                simplex_admit_row(&s->simplex);
                return AGAIN;
            }
#endif
        }
#else
        offer_solution(s, s->chosen, count);
        if (prove_bound(&s->simplex) > s->cost_limit) return CLOSED;
#endif
        next->variable = open_option(s, count);
        if (next->variable == NONE) return CLOSED;
    }
    next->threshold = (int32_t)(value[next->variable] - TOLERANCE) + 1;
    trail_raise(s->trail, next->variable, next->threshold);
    return SPLIT;
}

static verdict take_second_side(search *s, const split *last)
{
    trail_undo(s->trail, last->mark);
#if HAS_RULES
    if (last->clashing != NONE) return drop_allies(s->rivalry, last->clashing) ? AGAIN : CLOSED;
#endif
    trail_cap(s->trail, last->variable, last->threshold - 1);
    return AGAIN;
}

/* Call it for each new program. */
static void search_reset(search *s)
{
    s->best_count = NONE;
    s->floor = 0;
    s->cost_limit = DBL_MAX;
    simplex_forget(&s->simplex);
}

/* Searches within the program's present bounds, and leaves them as they were. */
static void search_run(search *s)
{
    s->best_count = NONE;
    s->complete = 1;
    s->cost_limit = DBL_MAX;
    s->trail->length = 0;
    verdict next = AGAIN;
    for (int32_t depth = 0, is_root = 1; next != CLOSED; is_root = 0) {
        s->budget->steps++;
        next = examine(s, depth, is_root);
        depth += next == SPLIT || next == FIRST_SIDE_EMPTY;
        while ((next == CLOSED || next == FIRST_SIDE_EMPTY) && depth > 0) next = take_second_side(s, &s->splits[--depth]);
    }
    trail_undo(s->trail, 0);
}

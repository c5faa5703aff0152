/*
 * A legal solution without a search, for when the search is cut short. It meets the need with the fewest options
 * first, by the option that meets the most others, and then spends what is left on the faults that could have stayed.
 */

enum { IS_OPEN, IS_TAKEN, IS_BARRED };
enum { STUCK = -2 };

/* Its own allowance for options that prove illegal, as the die's budget may be spent. */
enum { MOST_REFUSALS = 256 };
#if HAS_RULES
enum { INDEXING_STEPS = 100000 };
#endif

enum {
#if HAS_RULES
    /* A copy that narrows another pool's choice reserves that pool's best option, so that later copies leave it some. */
    RESERVING = 1,
#endif
    CAPS_FIRST = 2, /* faults that only count against a cap come before weak cells */
    CAP_WORTH = 1 << 20
};

typedef struct {
    const program *program;
    const leaving *leaving;
    uint8_t *state; /* by option */
    double *gain;   /* by option */
    int32_t count, tactics;
#if HAS_RULES
    indexing *indexing;
    budget allowance;
    uint8_t *is_provided_for; /* by pool: it has a copy, or a reserved option */
#endif
} fallback;

static void fallback_reserve(fallback *f, arena *from, const capacity *room)
{
    RESERVE(from, f->state, room->options);
#if HAS_RULES
    RESERVE(from, f->is_provided_for, POOL_COUNT);
#endif
    RESERVE(from, f->gain, room->options);
}

static int32_t taken_in(const fallback *f, int32_t row)
{
    const program *p = f->program;
    int32_t taken = 0;
    for (int32_t entry = p->first_entry[row]; entry < p->first_entry[row + 1]; entry++) {
        taken += f->state[p->entries[entry]] == IS_TAKEN;
    }
    return taken;
}

static int is_unmet(const fallback *f, int32_t row, int pressing)
{
    return is_harmless(f->leaving, last_in_row(f->program, row)) != pressing && !taken_in(f, row);
}

/* Gives each option the unmet needs that it would meet: the pressing ones by count, or the others by worth. */
static void weigh_options(fallback *f, int pressing)
{
    const program *p = f->program;
    for (int32_t option = 0; option < p->option_count; option++) f->gain[option] = 0;
    for (int32_t row = 0; row < p->need_count; row++) {
        if (!is_unmet(f, row, pressing)) continue;
        const int32_t last = last_in_row(p, row);
        const double by_cap = p->cost[last] == 0 ? times(p->weight[last], CAP_WORTH) : 1;
        const double worth = pressing ? 1 : f->tactics & CAPS_FIRST ? by_cap : p->cost[last] + p->weight[last];
        for (int32_t entry = p->first_entry[row]; entry < p->first_entry[row + 1]; entry++) f->gain[p->entries[entry]] += worth;
    }
}

/* Of two that gain alike, the one that leaves its faults, and then the cheaper. */
static int is_better(const fallback *f, int32_t option, int32_t than)
{
    if (than == NONE) return 1;
    const int leaves = (option >= f->leaving->first) - (than >= f->leaving->first);
    if (f->gain[option] != f->gain[than]) return f->gain[option] > f->gain[than];
    return leaves ? leaves > 0 : f->program->cost[option] < f->program->cost[than];
}

static int32_t most_pressing(fallback *f)
{
    const program *p = f->program;
    int32_t best = NONE;
    weigh_options(f, 1);
    for (int32_t row = 0, fewest = 0; row < p->need_count; row++) {
        if (!is_unmet(f, row, 1)) continue;
        int32_t own = NONE, choices = 0;
        for (int32_t entry = p->first_entry[row]; entry < p->first_entry[row + 1]; entry++) {
            if (f->state[p->entries[entry]] != IS_OPEN) continue;
            choices++;
            if (is_better(f, p->entries[entry], own)) own = p->entries[entry];
        }
        if (!choices) return STUCK;
        if (best != NONE && (choices > fewest || (choices == fewest && !is_better(f, own, best)))) continue;
        best = own;
        fewest = choices;
    }
    return best;
}

static int32_t most_useful(fallback *f)
{
    int32_t best = NONE;
    weigh_options(f, 0);
    for (int32_t option = 0; option < f->leaving->first; option++) {
        if (f->state[option] == IS_OPEN && f->gain[option] > 0 && is_better(f, option, best)) best = option;
    }
    return best;
}

static int keeps_rows(const fallback *f)
{
    const program *p = f->program;
    for (int32_t row = p->need_count; row < p->row_count; row++) {
        if (taken_in(f, row) > p->upper[p->option_count + row]) return 0;
    }
    return 1;
}

static void bar_options_of_full_rows(fallback *f)
{
    const program *p = f->program;
    for (int32_t row = p->need_count; row < p->row_count; row++) {
        if (taken_in(f, row) < p->upper[p->option_count + row]) continue;
        for (int32_t entry = p->first_entry[row]; entry < p->first_entry[row + 1]; entry++) {
            if (f->state[p->entries[entry]] == IS_OPEN) f->state[p->entries[entry]] = IS_BARRED;
        }
    }
}

/* Returns the option to reserve next, if any. */
static int32_t bar_rivals_of(fallback *f, int32_t option)
{
    const option_list *options = f->indexing->options;
    const int32_t *end = options->constrained + options->constrained_count;
    int32_t narrowed = NONE, best = NONE;
    f->is_provided_for[options->at[option].pool] = 1;
    for (const int32_t *other = options->constrained; other < end; other++) {
        if (*other == option || f->state[*other] != IS_OPEN) continue;
        if (!clash(f->indexing->fixed, &options->at[option], &options->at[*other], 0)) continue;
        f->state[*other] = IS_BARRED;
        if (!f->is_provided_for[options->at[*other].pool]) narrowed = options->at[*other].pool;
    }
    for (const int32_t *other = options->constrained; f->tactics & RESERVING && narrowed != NONE && other < end; other++) {
        if (options->at[*other].pool == narrowed && f->state[*other] == IS_OPEN && is_better(f, *other, best)) best = *other;
    }
    return best;
}

static int take_option(fallback *f, int32_t option, int32_t *chosen)
{
    chosen[f->count] = option;
    f->state[option] = IS_TAKEN;
#if HAS_RULES
    const int is_constrained = f->indexing->options->at[option].rank != NONE;
    if (!keeps_rows(f) || (is_constrained && !indexing_accepts(f->indexing, chosen, f->count + 1, &f->allowance))) {
#else
    if (!keeps_rows(f)) {
#endif
        f->state[option] = IS_BARRED;
        return 0;
    }
    f->count++;
    bar_options_of_full_rows(f);
#if HAS_RULES
    for (int32_t next = is_constrained ? option : NONE; next != NONE;) next = bar_rivals_of(f, next);
#endif
    return 1;
}

static int find_fallback(fallback *f, int32_t *chosen)
{
    const program *p = f->program;
    int32_t refusals = 0;
    memset(f->state, IS_OPEN, (size_t)p->option_count);
#if HAS_RULES
    for (int32_t pool = 0; pool < POOL_COUNT; pool++) f->is_provided_for[pool] = 0;
    f->allowance = (budget){0, INDEXING_STEPS};
#endif
    f->count = 0;
    bar_options_of_full_rows(f);
    for (int32_t option = most_pressing(f); option != NONE; option = most_pressing(f)) {
        if (option == STUCK || (!take_option(f, option, chosen) && ++refusals > MOST_REFUSALS)) return 0;
    }
    for (int32_t option = most_useful(f); option != NONE && refusals <= MOST_REFUSALS; option = most_useful(f)) {
        refusals += !take_option(f, option, chosen);
    }
    for (int32_t row = 0; row < p->need_count; row++) {
        if (taken_in(f, row)) continue;
        chosen[f->count++] = last_in_row(p, row);
        f->state[last_in_row(p, row)] = IS_TAKEN;
    }
    return keeps_rows(f);
}

/* Offers the search what it finds, by each of the tactics that might do better. */
static void run_fallback(fallback *f, search *s)
{
#if HAS_RULES
    for (f->tactics = 0; f->tactics <= (RESERVING | CAPS_FIRST); f->tactics++) {
        if (f->tactics & RESERVING && !f->indexing->options->constrained_count) continue;
#else
    for (f->tactics = 0; f->tactics <= CAPS_FIRST; f->tactics += CAPS_FIRST) {
#endif
        if (f->tactics & CAPS_FIRST && (s->best_count != NONE || f->leaving->first == f->program->option_count)) return;
        if (!find_fallback(f, s->chosen)) continue;
#if HAS_RULES
        f->allowance.steps = 0;
        offer_solution(s, s->chosen, f->count, &f->allowance);
#else
        offer_solution(s, s->chosen, f->count);
#endif
    }
}

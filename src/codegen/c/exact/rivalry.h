/*
 * Splits the search where options conflict. Either none of an option's rivals is used, or one is, and then none of
 * its allies can be: the options that conflict with all those rivals. Where spares share fuse bits, this is a choice
 * of those bits, whichever way the rule was written. Options go by their ranks here.
 */

typedef struct {
    const program *program;
    const formulation *formulation;
    const option_list *options;
    conflicts *conflicts;
    trail *trail;
    int32_t *ranks, *twins;
    uint32_t *set; /* a bit for each rank */
} rivalry;

static void rivalry_reserve(rivalry *r, arena *from, const capacity *room)
{
    RESERVE(from, r->ranks, room->options);
    RESERVE(from, r->set, room->options / 32 + 1);
    RESERVE(from, r->twins, POOL_COUNT);
}

/* The weightiest option in use that conflicts with another in use. */
static int32_t clashing_option(rivalry *r, const double *value)
{
    const int32_t words = (r->options->constrained_count + 31) / 32;
    int32_t count = 0, best = NONE;
    double most = 0;
    for (int32_t word = 0; word < words; word++) r->set[word] = 0;
    for (int32_t rank = 0; rank < r->options->constrained_count; rank++) {
        r->ranks[count] = rank;
        count += value[r->options->constrained[rank]] > TOLERANCE;
    }
    for (int32_t i = 0; i < count; i++) r->set[r->ranks[i] >> 5] |= UINT32_C(1) << (r->ranks[i] & 31);
    for (int32_t i = 0; i < count; i++) {
        const int32_t option = r->options->constrained[r->ranks[i]];
        const double score = value[option] * r->program->weight[option];
        if (score <= most) continue;
        const uint32_t *rivals = rivals_of(r->conflicts, r->ranks[i]);
        uint32_t in_use = 0;
        for (int32_t word = 0; word < words; word++) in_use |= rivals[word] & r->set[word];
        if (!in_use) continue;
        most = score;
        best = r->ranks[i];
    }
    return best;
}

/* Those that are not ruled out already. */
static int32_t list_rivals(rivalry *r, int32_t rank)
{
    const uint32_t *rivals = rivals_of(r->conflicts, rank);
    int32_t count = 0;
    for (int32_t other = 0; other < r->options->constrained_count; other++) {
        r->ranks[count] = other;
        count += has_rank(rivals, other) & r->program->upper[r->options->constrained[other]];
    }
    return count;
}

/* Leaves them in `set`. */
static void find_allies(rivalry *r, int32_t rank)
{
    const int32_t count = list_rivals(r, rank), words = r->conflicts->words;
    for (int32_t word = 0; word < words; word++) r->set[word] = UINT32_MAX;
    for (int32_t i = 0; i < count; i++) {
        const uint32_t *rivals = rivals_of(r->conflicts, r->ranks[i]);
        for (int32_t word = 0; word < words; word++) r->set[word] &= rivals[word];
    }
}

/* A pool's stock row lists its options. */
static span options_of(const rivalry *r, int32_t pool)
{
    const int32_t row = stock_of(r->formulation, pool) - r->program->option_count;
    return (span){r->program->first_entry[row], r->program->first_entry[row + 1]};
}

static int same_bounds(const program *p, int32_t a, int32_t b)
{
    return p->lower[a] == p->lower[b] && p->upper[a] == p->upper[b];
}

static int stand_alike(const rivalry *r, int32_t pool, int32_t twin)
{
    const span own = options_of(r, pool), other = options_of(r, twin);
    if (own.end - own.first != other.end - other.first) return 0;
    for (int32_t i = 0; i < own.end - own.first; i++) {
        const int32_t a = r->program->entries[own.first + i], b = r->program->entries[other.first + i];
        if (!same_bounds(r->program, a, b) || !same_position(&r->options->at[a], &r->options->at[b])) return 0;
    }
    return same_bounds(r->program, stock_of(r->formulation, pool), stock_of(r->formulation, twin));
}

/* The twins of a pool that the search has so far treated just like it. */
static int32_t list_twins(rivalry *r, int32_t pool)
{
    int32_t count = 0;
    for (int32_t twin = POOLS[pool].next_twin; twin != pool; twin = POOLS[twin].next_twin) {
        if (stock_of(r->formulation, twin) != NONE && stand_alike(r, pool, twin)) r->twins[count++] = twin;
    }
    return count;
}

/* The first side. Returns 0 where it is empty. */
static int drop_rivals(rivalry *r, int32_t rank)
{
    const int32_t count = list_rivals(r, rank);
    for (int32_t i = 0; i < count; i++) {
        if (!trail_drop(r->trail, r->options->constrained[r->ranks[i]])) return 0;
    }
    return 1;
}

/* The second side. A twin pool loses the same options: a repair that used one has a mirror image on the first side. */
static int drop_allies(rivalry *r, int32_t rank)
{
    const int32_t *entries = r->program->entries;
    const int32_t pool = r->options->at[r->options->constrained[rank]].pool;
    const int32_t twin_count = list_twins(r, pool);
    find_allies(r, rank);
    for (int32_t other = 0; other < r->options->constrained_count; other++) {
        const int32_t option = r->options->constrained[other];
        int32_t offset = 0;
        if (!has_rank(r->set, other) || !r->program->upper[option]) continue;
        if (!trail_drop(r->trail, option)) return 0;
        if (!twin_count) continue;
        while (entries[options_of(r, pool).first + offset] != option) offset++;
        for (int32_t i = 0; i < twin_count; i++) trail_drop(r->trail, entries[options_of(r, r->twins[i]).first + offset]);
    }
    return 1;
}

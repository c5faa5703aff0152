/* Which pairs of constrained options clash, worked out for an option when it is first asked about. */

enum { CHECKS_A_STEP = 32 };

typedef struct {
    const option_list *options;
    const referee *referee;
    budget *budget;
    uint32_t *bits; /* a square of them, by rank */
    uint8_t *known;
    uint8_t *partner; /* by pool */
    int32_t words;
} conflicts;

static void conflicts_reserve(conflicts *c, arena *from, const capacity *room)
{
    const int64_t side = RULE_COUNT > 0 ? MIN(room->options, MAX_CONSTRAINED_OPTIONS) : 0;
    RESERVE(from, c->known, side);
    RESERVE(from, c->partner, POOL_COUNT);
    RESERVE(from, c->bits, side * ((side + 31) / 32));
}

/* Call it for each new program. */
static void conflicts_reset(conflicts *c)
{
    c->words = (c->options->constrained_count + 31) / 32;
    for (int32_t rank = 0; rank < c->options->constrained_count; rank++) {
        c->known[rank] = c->partner[c->options->at[c->options->constrained[rank]].pool] = 0;
    }
}

static inline int conflict_bit(const conflicts *c, int32_t a, int32_t b)
{
    return c->bits[a * c->words + (b >> 5)] >> (b & 31) & 1;
}

/* Marks the pools that a rule over all pairs binds to the option's. */
static void mark_partners(conflicts *c, const option_info *option, uint8_t mark)
{
    const int32_t spare = spare_of(option);
    for (int32_t i = SPARES[spare].rules.first; i < SPARES[spare].rules.end; i++) {
        const rule_info *rule = &RULES[LISTS[i]];
        const int32_t pool = SPARES[rule->source == spare ? rule->target : rule->source].pool;
        if (!rule->by_index && pool != NONE) c->partner[pool] = mark;
    }
}

static void learn_conflicts(conflicts *c, int32_t a)
{
    const option_list *options = c->options;
    const option_info *own = &options->at[options->constrained[a]];
    uint32_t *row = c->bits + a * c->words;
    for (int32_t word = 0; word < c->words; word++) row[word] = 0;
    mark_partners(c, own, 1);
    for (int32_t b = 0; b < options->constrained_count; b++) {
        const option_info *other = &options->at[options->constrained[b]];
        if (!c->partner[other->pool]) continue;
        const int clashes = c->known[b] ? conflict_bit(c, b, a) : b != a && clash(c->referee, own, other, 0);
        row[b >> 5] |= (uint32_t)clashes << (b & 31);
    }
    mark_partners(c, own, 0);
    c->known[a] = 1;
    c->budget->steps += (uint64_t)options->constrained_count / CHECKS_A_STEP;
}

/* Takes the options' ranks. */
static inline int in_conflict(conflicts *c, int32_t a, int32_t b)
{
    if (!c->known[a]) learn_conflicts(c, a);
    return conflict_bit(c, a, b);
}

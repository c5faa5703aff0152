/* Which pairs of constrained options clash, worked out for an option when it is first asked about. */

enum { CHECKS_A_STEP = 32 };

typedef struct {
    const option_list *options;
    const formulation *formulation;
    const fixed_copies *fixed;
    budget *budget;
    uint32_t *bits; /* a square of them, by rank */
    uint8_t *known;
    int32_t words;
} conflicts;

static void conflicts_reserve(conflicts *c, arena *from, const capacity *room)
{
    const int64_t side = MIN(room->options, MAX_CONSTRAINED_OPTIONS);
    RESERVE(from, c->known, side);
    RESERVE(from, c->bits, side * ((side + 31) / 32));
}

/* Call it for each new program. */
static void conflicts_reset(conflicts *c)
{
    c->words = (c->options->constrained_count + 31) / 32;
    for (int32_t rank = 0; rank < c->options->constrained_count; rank++) c->known[rank] = 0;
}

static void learn_conflicts(conflicts *c, int32_t rank, uint32_t *rivals)
{
    const option_info *at = c->options->at, *own = &at[c->options->constrained[rank]];
    const int32_t spare = spare_of(own);
    const position here = position_of(own);
    for (int32_t word = 0; word < c->words; word++) rivals[word] = 0;
    for (int32_t i = SPARES[spare].rules.first; i < SPARES[spare].rules.end; i++) {
        const rule_info *rule = &RULES[LISTS[i]];
        const int32_t pool = SPARES[rule->source == spare ? rule->target : rule->source].pool;
        if (rule->by_index || pool == NONE) continue;
        for (int32_t other = c->formulation->head_option[pool]; other != NONE; other = c->formulation->next_option[other]) {
            const position there = position_of(&at[other]);
            const int as_source = rule->source == spare && breaks(c->fixed, rule, &here, &there);
            const int as_target = rule->target == spare && breaks(c->fixed, rule, &there, &here);
            rivals[at[other].rank >> 5] |= (uint32_t)(as_source | as_target) << (at[other].rank & 31);
        }
    }
    rivals[rank >> 5] &= ~(UINT32_C(1) << (rank & 31));
    c->known[rank] = 1;
    c->budget->steps += (uint64_t)c->options->constrained_count / CHECKS_A_STEP;
}

/* The options that clash with one, as `words` words with a bit for each rank. */
static inline const uint32_t *rivals_of(conflicts *c, int32_t rank)
{
    uint32_t *rivals = c->bits + rank * c->words;
    if (!c->known[rank]) learn_conflicts(c, rank, rivals);
    return rivals;
}

static inline int has_rank(const uint32_t *set, int32_t rank)
{
    return set[rank >> 5] >> (rank & 31) & 1;
}

/* Which pairs of constrained options clash, worked out for an option when it is first asked about. */

enum { CHECKS_A_STEP = 32 };

typedef struct {
    const option_list *options;
    const referee *referee;
    budget *budget;
    uint32_t *bits; /* a square of them, by rank */
    uint8_t *known;
    int32_t words;
} conflicts;

static void conflicts_reserve(conflicts *c, arena *from, const capacity *room)
{
    const int64_t side = RULE_COUNT > 0 ? MIN(room->options, MAX_CONSTRAINED_OPTIONS) : 0;
    RESERVE(from, c->known, side);
    RESERVE(from, c->bits, side * ((side + 31) / 32));
}

/* Call it for each new program. */
static void conflicts_reset(conflicts *c)
{
    c->words = (c->options->constrained_count + 31) / 32;
    for (int32_t rank = 0; rank < c->options->constrained_count; rank++) c->known[rank] = 0;
}

static inline int conflict_bit(const conflicts *c, int32_t a, int32_t b)
{
    return c->bits[a * c->words + (b >> 5)] >> (b & 31) & 1;
}

static void learn_conflicts(conflicts *c, int32_t a)
{
    const option_list *options = c->options;
    const option_info *own = &options->at[options->constrained[a]];
    uint32_t *row = c->bits + a * c->words;
    for (int32_t word = 0; word < c->words; word++) row[word] = 0;
    for (int32_t b = 0; b < options->constrained_count; b++) {
        const option_info *other = &options->at[options->constrained[b]];
        const int clashes = c->known[b] ? conflict_bit(c, b, a) : b != a && clash(c->referee, own, other, 0);
        row[b >> 5] |= (uint32_t)clashes << (b & 31);
    }
    c->known[a] = 1;
    c->budget->steps += (uint64_t)options->constrained_count / CHECKS_A_STEP;
}

/* Takes the options' ranks. */
static inline int in_conflict(conflicts *c, int32_t a, int32_t b)
{
    if (!c->known[a]) learn_conflicts(c, a);
    return conflict_bit(c, a, b);
}

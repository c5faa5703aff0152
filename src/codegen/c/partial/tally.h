/* Counters that can all be set to 0 at once, however many there are. Set each before it is first read. */

typedef struct {
    int32_t *counts;
    uint64_t *rounds, round;
} tally;

static void tally_reserve(tally *t, arena *from, int64_t size)
{
    RESERVE(from, t->counts, size);
    RESERVE(from, t->rounds, size);
    t->round = 0;
}

static void tally_clear(tally *t)
{
    t->round++;
}

static int32_t tally_get(const tally *t, int32_t at)
{
    return t->rounds[at] == t->round ? t->counts[at] : 0;
}

static void tally_set(tally *t, int32_t at, int32_t count)
{
    t->rounds[at] = t->round;
    t->counts[at] = count;
}

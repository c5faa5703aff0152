/*
 * Most dies need no search. If needs that share no option each get their cheapest, and that happens to meet all the
 * other needs too, no solution can cost less.
 */

enum { FREE, CLAIMED, PICKED };

typedef struct {
    uint8_t *state; /* by option */
    int32_t *left;  /* by pool */
#if HAS_QUOTAS
    counters *counters;
    int32_t *need;  /* by chosen option: the need that it was chosen for */
#endif
} shortcut;

static void shortcut_reserve(shortcut *s, arena *from, const capacity *room)
{
    RESERVE(from, s->state, room->options);
#if HAS_QUOTAS
    RESERVE(from, s->need, room->options);
#endif
    RESERVE(from, s->left, POOL_COUNT);
}

/* Lists such a solution and returns its size, or NONE. The program must have only needs and stocks of spares. */
static int32_t find_shortcut(shortcut *s, const program *p, const option_info *at, int32_t *chosen, const int32_t *stock)
{
    int32_t count = 0;
    for (int32_t option = 0; option < p->option_count; option++) {
        s->state[option] = FREE;
        s->left[at[option].pool] = stock[at[option].pool];
    }
    for (int32_t row = 0; row < p->need_count; row++) {
        const int32_t *first = p->entries + p->first_entry[row], *end = p->entries + p->first_entry[row + 1];
        int32_t seen = FREE, best = *first;
        for (const int32_t *option = first; option < end; option++) seen |= s->state[*option];
        if (seen & PICKED) continue;
        if (seen & CLAIMED) return NONE;
        for (const int32_t *option = first; option < end; option++) {
            int32_t lead = (int32_t)(p->cost[best] - p->cost[*option]);
            if (!lead) lead = p->weight[*option] - p->weight[best];
#if HAS_QUOTAS
            if (!lead) lead = counters_of(s->counters, best) - counters_of(s->counters, *option);
#endif
            if (!lead) lead = s->left[at[*option].pool] - s->left[at[best].pool];
            if (lead > 0) best = *option;
            s->state[*option] = CLAIMED;
        }
        if (!s->left[at[best].pool]--) return NONE;
#if HAS_QUOTAS
        if (!has_room_for(s->counters, best)) return NONE;
        s->need[count] = row;
        count_option(s->counters, best, 1);
#endif
        s->state[best] = PICKED;
        chosen[count++] = best;
    }
    return count;
}

/*
 * Beside the solution just found, each copy less under a counter costs at least this much: one of those needs must then
 * be met in another way.
 */
static int32_t extra_beside_shortcut(const shortcut *s, const program *p, const option_info *at, const int32_t *chosen,
                                     int32_t count, int32_t counter)
{
    int32_t least = INT32_MAX;
    for (int32_t i = 0; i < count; i++) {
        if (!adds_to(s->counters, chosen[i], counter)) continue;
        for (int32_t entry = p->first_entry[s->need[i]]; entry < p->first_entry[s->need[i] + 1]; entry++) {
            const int32_t extra = POOLS[at[p->entries[entry]].pool].cost - POOLS[at[chosen[i]].pool].cost;
            if (!adds_to(s->counters, p->entries[entry], counter)) least = MIN(least, extra);
        }
    }
    return least;
}

/* The last word on a set of options: checks every rule, and finds the copy indices that families need. */

typedef struct {
    const sorted_fails *sorted;
    const option_list *options;
    fixed_copies *fixed;
    int32_t *index; /* by option, once accepted; NONE where any will do */
    int32_t *constrained;
#if HAS_FAMILIES
    int32_t *members;
#endif
} indexing;

static void indexing_reserve(indexing *x, arena *from, const capacity *room)
{
    RESERVE(from, x->index, room->options);
    RESERVE(from, x->constrained, room->options);
#if HAS_FAMILIES
    RESERVE(from, x->members, room->options);
#endif
}

static int any_clash(const indexing *x, int32_t count)
{
    const option_info *at = x->options->at;
    for (int32_t i = 0; i < count; i++) {
        if (clashes_with_fixed(x->fixed, &at[x->constrained[i]], NONE)) return 1;
        for (int32_t j = 0; j < i; j++) {
            if (clash(x->fixed, &at[x->constrained[i]], &at[x->constrained[j]], 0)) return 1;
        }
    }
    return fixed_pair_clashes(x->fixed);
}

/* The next index after its present one that member `at` can have beside the members before it. */
static int32_t index_after(const indexing *x, int32_t at)
{
    const option_info *option = &x->options->at[x->members[at]];
    const pool_info *pool = &POOLS[option->pool];
    /* Unused indices at which the whole family is free are all alike, so only the first is tried. */
    int seen_blank = 0;
    for (int32_t candidate = 0; candidate < pool->count; candidate++) {
        int blank = 1;
        int fits = candidate > x->index[x->members[at]] && !is_taken(x->sorted, spare_of(option), candidate);
        fits = fits && !clashes_with_fixed(x->fixed, option, candidate);
        for (int32_t i = 0; i < at; i++) {
            const option_info *other = &x->options->at[x->members[i]];
            if (x->index[x->members[i]] != candidate) continue;
            blank = 0;
            fits = fits && other->pool != option->pool && !clash(x->fixed, option, other, 1);
        }
        for (int32_t i = pool->family.first; blank && i < pool->family.end; i++) {
            blank = !is_taken(x->sorted, LISTS[i], candidate);
        }
        if (fits && !(blank && seen_blank)) return candidate;
        seen_blank |= blank;
    }
    return NONE;
}

/* Backtracks over the members' indices. */
static int index_members(indexing *x, int32_t size, budget *spending)
{
    for (int32_t at = 0; at < size;) {
        if (at < 0 || budget_spent(spending)) return 0;
        spending->steps++;
        const int32_t next = index_after(x, at);
        x->index[x->members[at]] = next;
        at += next == NONE ? -1 : 1;
    }
    return 1;
}

static int index_families(indexing *x, int32_t count, budget *spending)
{
    const option_info *at = x->options->at;
    for (int32_t i = 0; i < count; i++) {
        const int32_t pool = at[x->constrained[i]].pool;
        if (!has_family(pool) || x->index[x->constrained[i]] != NONE) continue;
        int32_t size = 0;
        for (int32_t j = i; j < count; j++) {
            if (same_family(at[x->constrained[j]].pool, pool)) x->members[size++] = x->constrained[j];
        }
        if (!index_members(x, size, spending)) return 0;
    }
    return 1;
}

/* Takes options of which no two conflict. A refusal proves nothing if the budget is spent. */
static int indexing_accepts(indexing *x, const int32_t *chosen, int32_t chosen_count, budget *spending)
{
    const option_info *at = x->options->at;
    position *seats = x->fixed->seats;
    int32_t count = 0;
    for (int32_t i = 0; i < chosen_count; i++) {
        x->index[chosen[i]] = NONE;
        if (at[chosen[i]].rank != NONE) x->constrained[count++] = chosen[i];
    }
    if (!count) return 1;
    for (int32_t i = 0; i < count; i++) seats[spare_of(&at[x->constrained[i]])] = position_of(&at[x->constrained[i]]);
    int accepted = 1;
#if HAS_NAMED_SPARES
    accepted = !any_clash(x, count);
#endif
#if HAS_FAMILIES
    accepted = accepted && index_families(x, count, spending);
#else
    (void)spending;
#endif
    for (int32_t i = 0; i < count; i++) seats[spare_of(&at[x->constrained[i]])].memory = NONE;
    return accepted;
}

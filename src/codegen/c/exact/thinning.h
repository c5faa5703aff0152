/*
 * Thousands of faults may be left, and few copies placed. So of the sites of one kind, only the fullest are kept: so
 * many, and so far apart, that any repair leaves one untouched, to which a copy at a dropped site could move without
 * loss.
 */

/* A site over more faults than this is heavy, as on a dead line. Any number would be as exact. */
enum { HEAVY = 32, RANKS = (HEAVY + 1) * (HEAVY + 1) };

/* In place of a kind: nothing can stand in for the site. */
enum { UNIQUE = -2 };

/* The traits that kinds are built from, beside the roles CORRECTABLE and WEAK. */
enum { BY_SITE_OVER = 4, BY_WORD, BY_SHAPE, BY_POOL, BY_COUNTER, BY_FREE_FAULTS };

typedef struct {
    const site_map *map;
    roles *roles;
    uint8_t *kept; /* by site */
    int32_t *load; /* by site: its faults that are not idle */
    int32_t *first_under, *next_under, *fault_of; /* a light site has a chain of their links, each with its fault */
    triple_set kinds;                             /* a kind is a shorter kind, a trait and its value */
    int32_t kind_room;
    int32_t *heavy_over;    /* by fault: the kind that lists the heavy sites over it, or NONE */
    int32_t *kind_of;       /* by site */
    int32_t *next;          /* chains words by kind, and later sites: first by rank, and then by kind */
    int32_t *first_of_rank, *first_of_kind;
    int32_t *touches;       /* by light site: the last kind to have a member that a copy there would touch */
} thinning;

static void thinning_reserve(thinning *t, arena *from, const capacity *room)
{
    const int64_t sites = room->leavable_sites;
    RESERVE(from, t->kept, sites);
    RESERVE(from, t->load, sites);
    RESERVE(from, t->first_under, sites);
    RESERVE(from, t->next_under, sites);
    RESERVE(from, t->fault_of, sites);
    triple_set_reserve(&t->kinds, from, sites);
    RESERVE(from, t->heavy_over, room->leavable_faults);
    RESERVE(from, t->kind_of, sites);
    RESERVE(from, t->next, sites);
    RESERVE(from, t->first_of_rank, sites ? RANKS : 0);
    RESERVE(from, t->first_of_kind, sites);
    RESERVE(from, t->touches, sites);
}

static inline int32_t refine(thinning *t, int32_t kind, int32_t trait, int32_t value)
{
    const int32_t fresh = t->kinds.size;
    if (kind == UNIQUE || (trait != BY_COUNTER && value == UNIQUE) || fresh == t->kind_room) return UNIQUE;
    const int32_t refined = triple_set_add(&t->kinds, (triple){kind, trait, value});
    if (refined == fresh) t->first_of_kind[refined] = NONE;
    return refined;
}

static void weigh_sites(thinning *t)
{
    const site_map *map = t->map;
    const uint8_t *role = t->roles->role;
    for (int32_t site = 0; site < map->sites.size; site++) {
        t->load[site] = 0;
        t->first_under[site] = t->touches[site] = NONE;
    }
    for (int32_t fault = 0; fault < map->faults.size; fault++) {
        if (role[fault] == IDLE) continue;
        for (int32_t link = map->first_link[fault]; link < map->first_link[fault + 1]; link++) {
            const span supplies = map->supplies[map->links[link]];
            t->load[map->links[link]] += supplies.first < supplies.end;
        }
    }
    for (int32_t fault = 0; fault < map->faults.size; fault++) {
        if (role[fault] == IDLE) continue;
        t->heavy_over[fault] = NONE;
        for (int32_t link = map->first_link[fault]; link < map->first_link[fault + 1]; link++) {
            const int32_t site = map->links[link];
            if (t->load[site] > HEAVY) t->heavy_over[fault] = refine(t, t->heavy_over[fault], BY_SITE_OVER, site);
            else {
                t->fault_of[link] = fault;
                t->next_under[link] = t->first_under[site];
                t->first_under[site] = link;
            }
        }
    }
}

/* No more copies can be placed in a memory, in shapes other than the one given. */
static int64_t copies_in(const thinning *t, int32_t memory, int32_t except)
{
    int64_t copies = 0;
    for (int32_t shape = MEMORIES[memory].shapes.first; shape < MEMORIES[memory].shapes.end; shape++) {
        for (int32_t i = SHAPES[shape].supplies.first; shape != except && i < SHAPES[shape].supplies.end; i++) {
            copies += t->map->sorted->healthy[SUPPLIES[i].pool];
        }
    }
    return copies;
}

/* How many copies could touch the sites of this one's kind. Positions of a shape that tiles share no fault. */
static int64_t copies_against(const thinning *t, int32_t site)
{
    const triple at = t->map->sites.items[site];
    if (SHAPES[at.a].positions > 1) return copies_in(t, SHAPES[at.a].memory, NONE);
    int64_t copies = copies_in(t, SHAPES[at.a].memory, at.a);
    for (int32_t i = t->map->supplies[site].first; i < t->map->supplies[site].end; i++) {
        const supply_info *supply = &SUPPLIES[LISTS[i]];
        if (supply_allows(supply, at.b, at.c)) copies += t->map->sorted->healthy[supply->pool];
    }
    return copies;
}

/*
 * Takes a chain of faults, or of links to them. Where no light site touches both these and the members that the kind
 * has claimed before, it claims them too.
 */
static int claim(thinning *t, int32_t kind, int32_t first, const int32_t *next, const int32_t *fault_of)
{
    const site_map *map = t->map;
    for (int pass = 0; pass < 2; pass++) {
        for (int32_t at = first; at != NONE; at = next[at]) {
            const int32_t fault = fault_of ? fault_of[at] : at;
            if (t->roles->role[fault] == IDLE) continue;
            for (int32_t link = map->first_link[fault]; link < map->first_link[fault + 1]; link++) {
                const int32_t site = map->links[link];
                if (!t->load[site] || t->load[site] > HEAVY) continue;
                if (pass == 1) t->touches[site] = kind;
                else if (t->touches[site] == kind) return 0;
            }
        }
    }
    return 1;
}

/* Crowded words along dead lines are thinned likewise: what mends an untouched one mends all of its kind. */
static void thin_words(thinning *t)
{
    roles *r = t->roles;
    for (int32_t word = r->words.size - 1; word >= 0; word--) {
        if (r->excess[word] <= 0) continue;
        int32_t kind = NONE;
        for (int32_t fault = r->head[word]; fault != NONE; fault = r->next[fault]) {
            kind = t->heavy_over[fault] == NONE ? UNIQUE : refine(t, kind, BY_WORD, t->heavy_over[fault]);
        }
        if (kind == UNIQUE) continue;
        t->next[word] = t->first_of_kind[kind];
        t->first_of_kind[kind] = word;
    }
    for (int32_t kind = 0; kind < t->kinds.size; kind++) {
        int32_t word = t->first_of_kind[kind];
        t->first_of_kind[kind] = NONE;
        if (word == NONE) continue;
        for (int64_t wanted = copies_in(t, r->words.items[word].a, NONE) + 1; word != NONE; word = t->next[word]) {
            if (!wanted) relieve_word(r, word);
            else wanted -= claim(t, kind, r->head[word], r->next, NULL);
        }
    }
}

/* NONE where no copy may sit there. A copy that a rule speaks of cannot simply move. */
static int32_t kind_by_pools(thinning *t, int32_t site)
{
    const triple at = t->map->sites.items[site];
    int32_t kind = NONE;
    for (int32_t i = t->map->supplies[site].first; i < t->map->supplies[site].end; i++) {
        const supply_info *supply = &SUPPLIES[LISTS[i]];
        if (!supply_allows(supply, at.b, at.c)) continue;
#if HAS_RULES
        if (POOLS[supply->pool].constrained) return UNIQUE;
#endif
        kind = refine(t, kind, BY_POOL, supply->pool);
#if HAS_QUOTAS
        const span quotas = POOLS[supply->pool].quotas;
        for (int32_t q = quotas.first; q < quotas.end; q++) {
            kind = refine(t, kind, BY_COUNTER, quota_value(QUOTAS[LISTS[q]].per, at.b, at.c));
        }
#endif
    }
    return kind == NONE ? NONE : refine(t, kind, BY_SHAPE, at.a);
}

/* Sites of a kind take the same copies, and cross the same heavy sites. Their other faults rank them. */
static void classify_site(thinning *t, int32_t site)
{
    const roles *r = t->roles;
    int32_t kind = NONE, live = 0, correctable = 0, weak = 0;
    for (int32_t link = t->first_under[site]; link != NONE; link = t->next_under[link]) {
        const int32_t fault = t->fault_of[link];
        if (r->role[fault] == IDLE) continue;
        if (!live++ && (kind = kind_by_pools(t, site)) == NONE) return;
        if (r->role[fault] == HARD) kind = UNIQUE;
#if HAS_ECC
        else if (r->word_of[fault] != NONE) kind = UNIQUE;
#endif
        else if (t->heavy_over[fault] != NONE) kind = refine(t, kind, r->role[fault], t->heavy_over[fault]);
#if HAS_ECC
        else if (r->role[fault] == CORRECTABLE) correctable++;
#endif
        else weak++;
    }
    if (!live) return;
#if HAS_ECC
    /* Faults that only count against a cap make up for no weak cell. */
    if (r->policy != FEWEST_LEFT && t->map->has_weak) kind = refine(t, kind, BY_FREE_FAULTS, correctable);
#else
    kind = refine(t, kind, BY_FREE_FAULTS, correctable);
#endif
    if (kind == UNIQUE) {
        t->kept[site] = 1;
        return;
    }
    const int32_t rank = correctable * (HEAVY + 1) + weak;
    t->kind_of[site] = kind;
    t->next[site] = t->first_of_rank[rank];
    t->first_of_rank[rank] = site;
}

static void thin_sites(thinning *t)
{
    for (int32_t rank = 0; rank < RANKS; rank++) t->first_of_rank[rank] = NONE;
    for (int32_t site = 0; site < t->map->sites.size; site++) {
        t->kept[site] = t->map->forced[site] || t->load[site] > HEAVY;
        if (!t->kept[site] && t->load[site]) classify_site(t, site);
    }
    for (int32_t rank = 0; rank < RANKS; rank++) {
        for (int32_t site = t->first_of_rank[rank], after; site != NONE; site = after) {
            after = t->next[site];
            t->next[site] = t->first_of_kind[t->kind_of[site]];
            t->first_of_kind[t->kind_of[site]] = site;
        }
    }
    for (int32_t kind = 0; kind < t->kinds.size; kind++) {
        int32_t site = t->first_of_kind[kind];
        if (site == NONE) continue;
        for (int64_t wanted = copies_against(t, site); site != NONE && wanted > 0; site = t->next[site]) {
            t->kept[site] = 1;
            wanted -= claim(t, kind, t->first_under[site], t->next_under, t->fault_of);
        }
    }
}

static void thin(thinning *t)
{
    t->kind_room = t->map->link_count;
    triple_set_clear(&t->kinds, 0);
    weigh_sites(t);
#if HAS_ECC
    thin_words(t);
#endif
    thin_sites(t);
}

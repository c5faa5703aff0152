/*
 * Where faults may be left, these take their place. Faults of one role under the same kept sites are one need, so a
 * dead column is one choice.
 */

typedef struct {
    site_map *map;
    roles *roles;
    const uint8_t *kept;
    int32_t count, link_count;
    int32_t of_words;            /* the needs of words come first, and end here */
    int32_t *first_link, *links; /* the sites over need n run from first_link[n] up to first_link[n + 1] */
    int32_t *cells, *fault;      /* by need: how many faults it stands for, and the first, which speaks for all */
#if HAS_ECC
    int32_t *need_of;            /* by fault in a crowded word */
    int32_t *out_of_reach;       /* by memory: the faults under no kept site, which are left to ECC in any case */
#endif
    int32_t weak_out_of_reach;
    triple_set keys; /* a shorter key and a site, or at the end a word and a role */
    int32_t *need_of_key;
    int32_t *last_need; /* by site: the last need that it was linked to */
} need_list;

static void needs_reserve(need_list *n, arena *from, const capacity *room)
{
    const int64_t faults = room->leavable_faults, sites = room->leavable_sites;
    RESERVE(from, n->first_link, 2 * faults + 1);
    RESERVE(from, n->links, 2 * sites);
    RESERVE(from, n->cells, 2 * faults);
    RESERVE(from, n->fault, 2 * faults);
#if HAS_ECC
    RESERVE(from, n->need_of, faults);
    RESERVE(from, n->out_of_reach, MEMORY_COUNT);
#endif
    triple_set_reserve(&n->keys, from, faults + sites);
    RESERVE(from, n->need_of_key, faults + sites);
    RESERVE(from, n->last_need, sites);
}

static int role_of(const need_list *n, int32_t need)
{
    return need < n->of_words ? HARD : n->roles->role[n->fault[need]];
}

static void link_need(need_list *n, int32_t fault)
{
    site_map *map = n->map;
    for (int32_t link = map->first_link[fault]; link < map->first_link[fault + 1]; link++) {
        const int32_t site = map->links[link];
        if (!n->kept[site] || n->last_need[site] == n->count) continue;
        n->last_need[site] = n->count;
        n->links[n->link_count++] = site;
        map->weight[site]++;
    }
}

static void end_need(need_list *n, int32_t fault)
{
    n->cells[n->count] = 1;
    n->fault[n->count++] = fault;
    n->first_link[n->count] = n->link_count;
}

/* A crowded word adds a hard need: of one fault more than ECC corrects, some must be covered. */
static void add_word_need(need_list *n, int32_t word)
{
    roles *r = n->roles;
    for (int32_t left = corrects_in(r, word), fault = r->head[word]; left >= 0; left--, fault = r->next[fault]) {
        link_need(n, fault);
    }
    end_need(n, r->head[word]);
    /* With just one fault too many, that need says it all. */
    if (r->excess[word] == 1) relieve_word(r, word);
}

static inline int32_t longer_key(need_list *n, int32_t key, int32_t item, int32_t role)
{
    const int32_t fresh = n->keys.size, longer = triple_set_add(&n->keys, (triple){key, item, role});
    if (longer == fresh) n->need_of_key[longer] = NONE;
    return longer;
}

static void add_fault_need(need_list *n, int32_t fault)
{
    const site_map *map = n->map;
    const int32_t role = n->roles->role[fault];
#if HAS_ECC
    const int32_t word = n->roles->word_of[fault];
#endif
    int32_t key = NONE;
    for (int32_t link = map->first_link[fault]; link < map->first_link[fault + 1]; link++) {
        if (n->kept[map->links[link]]) key = longer_key(n, key, map->links[link], 0);
    }
    if (key == NONE && role == WEAK) n->weak_out_of_reach++;
#if HAS_ECC
    else if (key == NONE && role == CORRECTABLE && word == NONE) n->out_of_reach[map->faults.items[fault].a]++;
#endif
    else {
#if HAS_ECC
        key = longer_key(n, key, word, role);
#else
        key = longer_key(n, key, NONE, role);
#endif
        if (n->need_of_key[key] == NONE) {
            n->need_of_key[key] = n->count;
            link_need(n, fault);
            end_need(n, fault);
        } else n->cells[n->need_of_key[key]]++;
#if HAS_ECC
        n->need_of[fault] = n->need_of_key[key];
#endif
    }
}

/* From here on a site's weight counts needs. */
static void gather_needs(need_list *n)
{
    site_map *map = n->map;
    n->count = n->link_count = n->weak_out_of_reach = n->first_link[0] = 0;
    for (int32_t site = 0; site < map->sites.size; site++) {
        map->weight[site] = map->forced[site];
        n->last_need[site] = NONE;
    }
    triple_set_clear(&n->keys, 0);
#if HAS_ECC
    for (int32_t word = 0; word < n->roles->words.size; word++) {
        if (n->roles->excess[word] > 0) add_word_need(n, word);
    }
#endif
    n->of_words = n->count;
    for (int32_t fault = 0; fault < map->faults.size; fault++) {
        if (n->roles->role[fault] != IDLE) add_fault_need(n, fault);
    }
}

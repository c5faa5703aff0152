/* What is at stake at each fault, where some may be left. */

/* A fault that is settled, or that it costs nothing to leave, is idle. A hard one has to be covered. */
enum { IDLE, HARD, CORRECTABLE, WEAK };

typedef struct {
    const site_map *map;
    uint8_t *role;        /* by fault */
#if HAS_ECC
    ecc_policy policy;
    int32_t *word_of;     /* by fault: its word if that is crowded, with more than ECC corrects, or NONE */
    triple_set words;     /* memory, row and word */
    int32_t *excess;      /* by word: its faults past those that ECC corrects */
    int32_t *head, *next; /* each word's chain of faults */
    int32_t *correctable; /* by memory: the open faults that ECC might keep */
#endif
} roles;

static void roles_reserve(roles *r, arena *from, const capacity *room)
{
    RESERVE(from, r->role, room->leavable_faults);
#if HAS_ECC
    RESERVE(from, r->word_of, room->leavable_faults);
    triple_set_reserve(&r->words, from, room->leavable_faults);
    RESERVE(from, r->excess, room->leavable_faults);
    RESERVE(from, r->head, room->leavable_faults);
    RESERVE(from, r->next, room->leavable_faults);
    RESERVE(from, r->correctable, MEMORY_COUNT);
#endif
}

/* INT32_MAX where the memory has too few faults to reach its cap. */
static int32_t cap_of(const roles *r, int32_t memory)
{
    return MEMORIES[memory].ecc.cap < r->correctable[memory] ? MEMORIES[memory].ecc.cap : INT32_MAX;
}

static int32_t corrects_in(const roles *r, int32_t word)
{
    return MEMORIES[r->words.items[word].a].ecc.corrects;
}

/* For a word that will hold no more than ECC corrects, whatever else is chosen. */
static void relieve_word(roles *r, int32_t word)
{
    const int counts = r->policy == FEWEST_LEFT || cap_of(r, r->words.items[word].a) < INT32_MAX;
    r->excess[word] = 0;
    for (int32_t fault = r->head[word]; fault != NONE; fault = r->next[fault]) {
        r->word_of[fault] = NONE;
        if (!counts) r->role[fault] = IDLE;
    }
}

static void assign_roles(roles *r)
{
    for (int32_t fault = 0; fault < r->map->faults.size; fault++) {
        r->role[fault] = is_settled(r->map, fault) ? IDLE : r->map->is_weak[fault] ? WEAK : HARD;
    }
}

/* Sorts the hard faults that ECC might keep into their words. */
static void assign_words(roles *r, span memories)
{
    const site_map *map = r->map;
    const ecc_policy policy = r->policy;
    for (int32_t i = memories.first; i < memories.end; i++) r->correctable[LISTS[i]] = 0;
    triple_set_expect(&r->words, policy == SPARES_ONLY ? 0 : map->faults.size);
    for (int32_t fault = 0; fault < map->faults.size; fault++) {
        const triple at = map->faults.items[fault];
        const ecc_info *ecc = &MEMORIES[at.a].ecc;
        r->word_of[fault] = NONE;
        if (r->role[fault] != HARD || policy == SPARES_ONLY || !ecc->word) continue;
        const int32_t in_row = at.c / ecc->word / ecc->interleave * ecc->interleave + at.c % ecc->interleave;
        const int32_t fresh = r->words.size, word = triple_set_add(&r->words, (triple){at.a, at.b, in_row});
        r->excess[word] = word == fresh ? 1 - ecc->corrects : r->excess[word] + 1;
        r->next[fault] = word == fresh ? NONE : r->head[word];
        r->head[word] = fault;
        r->word_of[fault] = word;
        r->role[fault] = CORRECTABLE;
        r->correctable[at.a]++;
    }
    for (int32_t word = 0; word < r->words.size; word++) {
        if (r->excess[word] <= 0) relieve_word(r, word);
    }
}

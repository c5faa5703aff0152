/* What the quotas make of some options. A quota has one counter, or with `per` one for each memory and value. */

typedef struct {
    int32_t counter, option;
    int32_t next; /* in the counter's chain */
} counted;

typedef struct {
    const fixed_copies *fixed;
    triple_set keys; /* quota, memory and value */
    int32_t *room;   /* by counter: how many more copies it takes */
    int32_t *head;   /* by counter: where its chain starts in `links` */
    int32_t *first;  /* by option: its links run up to the next option's */
    counted *links;
} counters;

static void counters_reserve(counters *c, arena *from, const capacity *room)
{
    triple_set_reserve(&c->keys, from, room->counters);
    RESERVE(from, c->room, room->counters);
    RESERVE(from, c->head, room->counters);
    RESERVE(from, c->first, room->options + 1);
    RESERVE(from, c->links, room->counters);
}

static int32_t counter_for(counters *c, int32_t quota, const option_info *option)
{
    const triple key = counter_key(quota, position_of(option));
    const int32_t fresh = c->keys.size, counter = triple_set_add(&c->keys, key);
    if (counter != fresh) return counter;
    c->head[counter] = NONE;
    c->room[counter] = room_under(c->fixed, key);
    return counter;
}

/* Takes the first options, which must all be of spares. */
static void load_counters(counters *c, const option_info *at, int32_t option_count)
{
    triple_set_clear(&c->keys, 0);
    c->first[0] = 0;
    for (int32_t option = 0, end = 0; option < option_count; option++) {
        const span quotas = POOLS[at[option].pool].quotas;
        for (int32_t i = quotas.first; i < quotas.end; i++) {
            const int32_t counter = counter_for(c, LISTS[i], &at[option]);
            c->links[end] = (counted){counter, option, c->head[counter]};
            c->head[counter] = end++;
        }
        c->first[option + 1] = end;
    }
}

/* Of a quota without `per`; NONE where no option adds to it. */
static inline int32_t sole_counter(const counters *c, int32_t quota)
{
    return triple_set_find(&c->keys, (triple){quota, NONE, 0});
}

/* How many counters an option adds to. */
static inline int32_t counters_of(const counters *c, int32_t option)
{
    return c->first[option + 1] - c->first[option];
}

static inline int adds_to(const counters *c, int32_t option, int32_t counter)
{
    for (int32_t i = 0; i < counters_of(c, option); i++) {
        if (c->links[c->first[option] + i].counter == counter) return 1;
    }
    return 0;
}

static inline int has_room_for(const counters *c, int32_t option)
{
    for (int32_t i = 0; i < counters_of(c, option); i++) {
        if (c->room[c->links[c->first[option] + i].counter] <= 0) return 0;
    }
    return 1;
}

/* Counts an option as placed, or with -1 as taken back. */
static inline void count_option(counters *c, int32_t option, int32_t times)
{
    for (int32_t i = 0; i < counters_of(c, option); i++) c->room[c->links[c->first[option] + i].counter] -= times;
}

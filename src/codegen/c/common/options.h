/* What each option of the program means: a copy from a pool, at a position. */

typedef struct {
    int32_t pool, memory, x, y, shape;
#if HAS_RULES
    int32_t rank; /* its place among the options of constrained pools, or NONE */
#endif
} option_info;

typedef struct {
    option_info *at;
#if HAS_RULES
    int32_t *constrained; /* by rank */
    int32_t constrained_count;
#endif
    int32_t room;
} option_list;

static void options_reserve(option_list *options, arena *from, const capacity *room)
{
    RESERVE(from, options->at, room->options);
#if HAS_RULES
    RESERVE(from, options->constrained, room->options);
#endif
    options->room = (int32_t)room->options;
}

static option_info option_at(triple site, int32_t pool)
{
    option_info option = {.pool = pool, .memory = SHAPES[site.a].memory, .x = site.b, .y = site.c, .shape = site.a};
#if HAS_RULES
    option.rank = NONE;
#endif
    return option;
}

/* The spare of a constrained option. */
static int32_t spare_of(const option_info *option)
{
    return LISTS[POOLS[option->pool].spares.first];
}

static int same_family(int32_t pool, int32_t other)
{
    return POOLS[pool].family.first == POOLS[other].family.first && POOLS[pool].family.end == POOLS[other].family.end;
}

static int has_family(int32_t pool)
{
    return POOLS[pool].family.first < POOLS[pool].family.end;
}

static inline int same_position(const option_info *a, const option_info *b)
{
    return a->memory == b->memory && a->x == b->x && a->y == b->y && SHAPES[a->shape].form == SHAPES[b->shape].form;
}

static position position_of(const option_info *option)
{
    return (position){option->memory, option->x, option->y};
}

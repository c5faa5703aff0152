/* The copies that no repair can move: those that the model has placed, and those of a die's earlier insertions. */

typedef struct {
    position at;
    int32_t spare, index, shape;
    int32_t next_of_spare, next_in_memory;
} fixed_copy;

typedef struct {
    fixed_copy *copies; /* the earlier ones come first */
    int32_t earlier_count, count;
    int32_t *first_of_spare, *first_in_memory; /* only while `count` is above 0; the second has just the earlier ones */
#if HAS_RULES
    position *seats; /* by spare: where its copy sits, for the rules that name it; a solver may seat a free one */
#endif
} fixed_copies;

static void fixed_copies_reserve(fixed_copies *f, arena *from, const capacity *room)
{
#if HAS_PLACED_SPARES
    const int64_t copies = room->earlier + SPARE_COUNT;
#else
    const int64_t copies = room->earlier;
#endif
    RESERVE(from, f->copies, copies);
    RESERVE(from, f->first_of_spare, copies ? SPARE_COUNT : 0);
    RESERVE(from, f->first_in_memory, copies ? MEMORY_COUNT : 0);
#if HAS_RULES
    RESERVE(from, f->seats, SPARE_COUNT);
#endif
}

static inline int32_t first_fixed(const fixed_copies *f, int32_t spare)
{
    return f->count ? f->first_of_spare[spare] : NONE;
}

static inline int32_t first_earlier_in(const fixed_copies *f, int32_t memory)
{
    return f->earlier_count ? f->first_in_memory[memory] : NONE;
}

static const fixed_copy *fixed_copy_of(const fixed_copies *f, int32_t spare, int32_t index)
{
    for (int32_t i = first_fixed(f, spare); i != NONE; i = f->copies[i].next_of_spare) {
        if (f->copies[i].index == index) return &f->copies[i];
    }
    return NULL;
}

/* Whether a cell lies under an earlier copy whose spare is not among those overridden. */
static inline int is_shadowed(const fixed_copies *f, const respare_fault *cell, span overridden)
{
    for (int32_t i = first_earlier_in(f, cell->block); i != NONE; i = f->copies[i].next_in_memory) {
        const fixed_copy *copy = &f->copies[i];
        if (lies_over(&SHAPES[copy->shape], (int32_t)copy->at.x, (int32_t)copy->at.y, cell) && !lists(overridden, copy->spare)) return 1;
    }
    return 0;
}

/* The counter of a quota that a copy there adds to: the quota, a memory and a value. */
static triple counter_key(int32_t quota, position at)
{
    const int32_t per = QUOTAS[quota].per;
    return per == NONE ? (triple){quota, NONE, 0} : (triple){quota, (int32_t)at.memory, quota_value(per, at.x, at.y)};
}

/* How many more copies a counter takes. */
static int32_t room_under(const fixed_copies *f, triple key)
{
    int32_t room = QUOTAS[key.a].max;
    for (int32_t i = 0; i < f->count; i++) {
        const int32_t spare = f->copies[i].spare;
        const int is_counted = i < f->earlier_count ? lists(POOLS[SPARES[spare].pool].quotas, key.a) : lists(QUOTAS[key.a].placed, spare);
        const triple other = counter_key(key.a, f->copies[i].at);
        room -= is_counted && other.b == key.b && other.c == key.c;
    }
    return room;
}

static inline int breaks(const fixed_copies *f, const rule_info *rule, const position *source, const position *target)
{
#if HAS_NAMED_SPARES
    for (int32_t i = rule->named.first; i < rule->named.end; i++) {
        if (f->seats[LISTS[i]].memory == NONE) return 0;
    }
#endif
    return !rule_holds(rule->test, source, target, f->seats);
}

/* Whether two fixed copies break a rule, with the spares that it names seated as they are now. */
static int fixed_pair_clashes(const fixed_copies *f)
{
    for (const rule_info *rule = RULES; f->count && rule < RULES + RULE_COUNT; rule++) {
        for (int32_t s = first_fixed(f, rule->source); s != NONE; s = f->copies[s].next_of_spare) {
            for (int32_t t = first_fixed(f, rule->target); t != NONE; t = f->copies[t].next_of_spare) {
                const int is_pair = s != t && (!rule->by_index || f->copies[s].index == f->copies[t].index);
                if (is_pair && breaks(f, rule, &f->copies[s].at, &f->copies[t].at)) return 1;
            }
        }
    }
    return 0;
}

static int has_name(const shape_info *shape, const char *name)
{
    if (shape->form == NONE || !name) return shape->form == NONE && !name;
    const char *own = FORMS[shape->form];
    while (*own && *own == *name) own++, name++;
    return *own == *name;
}

/* The shape of an earlier repair; NONE where it may not sit there. */
static int32_t shape_of_repair(const respare_repair *repair, int32_t pool)
{
    for (int32_t index = MEMORIES[repair->memory].shapes.first; index < MEMORIES[repair->memory].shapes.end; index++) {
        const shape_info *shape = &SHAPES[index];
        if (!has_name(shape, repair->shape)) continue;
#if HAS_MASKS
        if (repair->col & shape->x.mask || repair->row & shape->y.mask) continue;
#endif
        for (int32_t i = shape->supplies.first; i < shape->supplies.end; i++) {
            if (SUPPLIES[i].pool == pool && supply_allows(&SUPPLIES[i], repair->col, repair->row)) return index;
        }
    }
    return NONE;
}

static void add_fixed(fixed_copies *f, int32_t spare, int32_t index, position at, int32_t shape)
{
    f->copies[f->count] = (fixed_copy){at, spare, index, shape, f->first_of_spare[spare], f->first_in_memory[at.memory]};
    if (shape != NONE) f->first_in_memory[at.memory] = f->earlier_count++;
    f->first_of_spare[spare] = f->count++;
#if HAS_RULES
    f->seats[spare] = at;
#endif
}

/* Returns 0 where the earlier repairs do not fit the model. */
static int load_fixed_copies(fixed_copies *f, const respare_repair *earlier, size_t earlier_count)
{
    f->count = f->earlier_count = 0;
#if HAS_NAMED_SPARES
    for (int32_t spare = 0; spare < SPARE_COUNT; spare++) f->seats[spare].memory = NONE;
#endif
#if !HAS_PLACED_SPARES
    if (!earlier_count) return 1;
#endif
    for (int32_t spare = 0; spare < SPARE_COUNT; spare++) f->first_of_spare[spare] = NONE;
    for (int32_t memory = 0; memory < MEMORY_COUNT; memory++) f->first_in_memory[memory] = NONE;

    for (size_t i = 0; i < earlier_count; i++) {
        const respare_repair *repair = &earlier[i];
        if (repair->spare < MEMORY_COUNT || repair->spare >= RESPARE_BLOCK_COUNT) return 0;
        const int32_t spare = repair->spare - MEMORY_COUNT;
        if (repair->memory < 0 || repair->memory >= MEMORY_COUNT) return 0;
        if (repair->index < 0 || repair->index >= SPARES[spare].count || fixed_copy_of(f, spare, repair->index)) return 0;
        const int32_t shape = shape_of_repair(repair, SPARES[spare].pool);
        if (shape == NONE) return 0;
        add_fixed(f, spare, repair->index, (position){repair->memory, repair->col, repair->row}, shape);
    }
#if HAS_PLACED_SPARES
    for (int32_t spare = 0; spare < SPARE_COUNT; spare++) {
        if (SPARES[spare].placed.memory != NONE) add_fixed(f, spare, 0, SPARES[spare].placed, NONE);
    }
#endif
#if HAS_QUOTAS
    for (int32_t i = 0; i < f->earlier_count; i++) {
        const span quotas = POOLS[SPARES[f->copies[i].spare].pool].quotas;
        for (int32_t at = quotas.first; at < quotas.end; at++) {
            if (room_under(f, counter_key(LISTS[at], f->copies[i].at)) < 0) return 0;
        }
    }
#endif
#if HAS_RULES
    return !earlier_count || !fixed_pair_clashes(f);
#else
    return 1;
#endif
}

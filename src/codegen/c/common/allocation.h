/* The repair so far. It turns "a copy from this pool" into a spare and an index. */

typedef struct {
    const sorted_fails *sorted;
    respare_result *result;
    int32_t *shapes;                   /* by repair */
    int32_t *next_member, *next_index; /* by pool: the member spare and the index to give out next */
} allocation;

static void allocation_reserve(allocation *a, arena *from)
{
    RESERVE(from, a->shapes, COPY_COUNT);
    RESERVE(from, a->next_member, POOL_COUNT);
    RESERVE(from, a->next_index, POOL_COUNT);
}

static void allocation_clear(allocation *a)
{
    for (int32_t pool = 0; pool < POOL_COUNT; pool++) a->next_member[pool] = a->next_index[pool] = 0;
}

static int32_t next_spare(const allocation *a, int32_t pool)
{
    return LISTS[POOLS[pool].spares.first + a->next_member[pool]];
}

/* Returns its index, and leaves next_spare at its spare. */
static int32_t take_healthy_copy(allocation *a, int32_t pool)
{
    for (;;) {
        const int32_t spare = next_spare(a, pool), index = a->next_index[pool]++;
        if (index == SPARES[spare].count) {
            a->next_member[pool]++;
            a->next_index[pool] = 0;
        } else if (!is_taken(a->sorted, spare, index)) return index;
    }
}

/* Gives out copies for the picks from `first` up to `end`. */
static void allocate(allocation *a, const pick_list *picks, int32_t first, int32_t end)
{
    for (const pick *p = picks->at + first; p < picks->at + end; p++) {
        const shape_info *shape = &SHAPES[p->shape];
        const char *form = shape->form == NONE ? NULL : FORMS[shape->form];
        const int32_t index = p->index == NONE ? take_healthy_copy(a, p->pool) : p->index;
        const int32_t block = MEMORY_COUNT + next_spare(a, p->pool);
        a->shapes[a->result->repair_count] = p->shape;
        a->result->repairs[a->result->repair_count++] = (respare_repair){block, index, shape->memory, p->y, p->x, form};
        a->result->cost += POOLS[p->pool].cost;
    }
}

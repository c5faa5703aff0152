/* The failing cells that a repair leaves, each once. The solver may only have counted them. */

enum { MARKED_LINES = 4096 };

typedef struct {
    const sorted_fails *sorted;
    const allocation *allocation;
#if HAS_ECC
    respare_fault *ecc;
#endif
    respare_fault *weak;
    sieve sieve; /* only a cell that it cannot vouch for needs to be remembered */
    triple_set seen;
    int32_t *own, own_count; /* the repairs in the memory at hand */
    uint8_t *rows, *cols;    /* by the low bits of a line: whether a copy lies along it, and a closer look is needed */
} leftovers;

static void leftovers_reserve(leftovers *l, arena *from, const capacity *room)
{
    const int may_leave_any = room->leavable_faults > 0;
#if HAS_ECC
    RESERVE(from, l->ecc, room->leavable_faults);
#endif
    RESERVE(from, l->weak, room->leavable_faults);
    sieve_reserve(&l->sieve, from, room);
    triple_set_reserve(&l->seen, from, room->leavable_faults);
    RESERVE(from, l->own, may_leave_any ? COPY_COUNT : 0);
    RESERVE(from, l->rows, may_leave_any ? MARKED_LINES : 0);
    RESERVE(from, l->cols, may_leave_any ? MARKED_LINES : 0);
}

static void mark_lines(leftovers *l, int32_t memory, int32_t first)
{
    const respare_result *result = l->allocation->result;
    l->own_count = 0;
    memset(l->rows, 0, MARKED_LINES);
    memset(l->cols, 0, MARKED_LINES);
    for (int32_t at = first; at < result->repair_count; at++) {
        const respare_repair *repair = &result->repairs[at];
        const shape_info *shape = &SHAPES[l->allocation->shapes[at]];
        if (repair->memory != memory) continue;
        l->own[l->own_count++] = at;
        for (int32_t index = 0; index < part_count(shape); index++) {
            const rectangle part = part_of(shape, index);
            const int is_flat = part.rows <= part.cols;
            const int32_t start = is_flat ? repair->row + part.top : repair->col + part.left;
            uint8_t *lines = is_flat ? l->rows : l->cols;
            for (int32_t i = 0; i < MIN(MIN(part.rows, part.cols), MARKED_LINES); i++) lines[(start + i) % MARKED_LINES] = 1;
        }
    }
}

/* The copy that covers a cell moves to the front, as a dead line's cells come together. */
static int is_covered(leftovers *l, const respare_fault *cell)
{
    for (int32_t at = 0; at < l->own_count; at++) {
        const int32_t repair = l->own[at];
        const shape_info *shape = &SHAPES[l->allocation->shapes[repair]];
        const respare_repair *copy = &l->allocation->result->repairs[repair];
        if (!lies_over(shape, copy->col, copy->row, cell) || is_shadowed(l->sorted->fixed, cell, shape->overrides)) continue;
        l->own[at] = l->own[0];
        l->own[0] = repair;
        return 1;
    }
    return 0;
}

/* Adds to the result those of a memory whose copies are among the repairs from `first` on. */
static void add_leftovers(leftovers *l, int32_t memory, int32_t first)
{
    const sorted_fails *sorted = l->sorted;
    respare_result *result = l->allocation->result;
    mark_lines(l, memory, first);
    fill_sieve(&l->sieve, sorted, memory, 1, NULL);
    triple_set_clear(&l->seen, 0);
#if HAS_ECC
    /* The weak cells come last, so one that is also logged as not weak has been seen by then. */
#endif
    for (int32_t r = sorted->first_run[memory]; r != NONE; r = sorted->runs[r].next) {
        const run own = sorted->runs[r];
#if HAS_ECC
        int32_t *count = own.is_weak ? &result->weak_count : &result->ecc_count;
        respare_fault *list = own.is_weak ? l->weak : l->ecc, *end = list + *count;
#else
        if (!own.is_weak) continue;
        int32_t *count = &result->weak_count;
        respare_fault *list = l->weak, *end = list + *count;
#endif
        for (const respare_fault *cell = own.start; cell < own.end; cell++) {
            const int is_near = l->rows[(uint32_t)cell->row % MARKED_LINES] | l->cols[(uint32_t)cell->col % MARKED_LINES];
            if (is_near && is_covered(l, cell)) continue;
#if HAS_PLACED_SPARES
            if (is_under_placed(cell)) continue;
#endif
            const int32_t fresh = l->seen.size;
            if (is_alone(l->sieve, cell) || triple_set_add(&l->seen, (triple){0, cell->row, cell->col}) == fresh) *end++ = *cell;
        }
        *count = (int32_t)(end - list);
    }
}

/* A die, sorted out: the failing cells of each array, and the copies that are not free. */

/* Testers list a memory's cells together, so they are kept as runs of the caller's lists. */
typedef struct {
    const respare_fault *start, *end;
    int32_t next;
} run;

typedef struct {
    int32_t first_run, last_run, count;
} cell_list;

/* What a copy is used for, unless an earlier insertion has put it over the line of that number. */
enum { FREE = -1, UNUSABLE = -2 };

typedef struct {
    run *runs;
    respare_fault *replaced; /* the memory cells that faults in earlier copies stand for */
    cell_list *cells;        /* for each array its faults, and then its weak cells */
    int32_t *use;            /* by copy */
    int32_t run_count, replaced_count, has_earlier;
} sorted_die;

static int32_t *uses_of(const sorted_die *d, const spare_info *spare)
{
    return d->use + spare->first_copy;
}

static int32_t free_copies(const sorted_die *d, const spare_info *spare)
{
    int32_t count = 0;
    for (int32_t index = 0; index < spare->count; index++) count += uses_of(d, spare)[index] == FREE;
    return count;
}

/* Such a cell has failed with the copy in place, and no other copy can take its place. */
static int is_under_earlier(const sorted_die *d, const array_info *array, const respare_fault *cell)
{
    for (int side = ROW; side <= COLUMN; side++) {
        const spare_info *spare = &array->spares[side];
        for (int32_t index = 0; index < spare->count; index++) {
            if (uses_of(d, spare)[index] == line_under(array, side, cell)) return 1;
        }
    }
    return 0;
}

static int add_earlier(sorted_die *d, const respare_repair *repair)
{
    if (repair->spare < MEMORY_COUNT || repair->spare >= RESPARE_BLOCK_COUNT) return 0;
    const spare_info *spare = SPARES[repair->spare - MEMORY_COUNT];
    const respare_block *memory = &respare_blocks[spare->memory];
    const int32_t address = spare->side == ROW ? repair->row : repair->col;
    if (repair->memory != spare->memory || repair->shape || (spare->side == ROW ? repair->col : repair->row)) return 0;
    if (address < 0 || address >= (spare->side == ROW ? memory->rows : memory->cols) || address % spare->lines) return 0;
    if (repair->index < 0 || repair->index >= spare->count || uses_of(d, spare)[repair->index] != FREE) return 0;
    uses_of(d, spare)[repair->index] = address / spare->lines;
    return 1;
}

static void add_run(sorted_die *d, const respare_fault *start, const respare_fault *end, int is_weak)
{
    cell_list *list = &d->cells[2 * start->block + is_weak];
    *(list->count ? &d->runs[list->last_run].next : &list->first_run) = d->run_count;
    d->runs[list->last_run = d->run_count++] = (run){start, end, NONE};
    list->count += (int32_t)(end - start);
}

/* It rules a free copy out. In an earlier copy, it stands for the memory cell that it replaces. */
static void add_spare_fault(sorted_die *d, const respare_fault *fault, int is_weak)
{
    const spare_info *spare = SPARES[fault->block - MEMORY_COUNT];
    const int32_t rows = spare->side == ROW ? spare->lines : respare_blocks[spare->memory].rows;
    const int32_t cols = spare->side == ROW ? respare_blocks[spare->memory].cols : spare->lines;
    int32_t *use = &uses_of(d, spare)[fault->row / rows + fault->col / cols];
    if (*use == FREE) *use = UNUSABLE;
    if (*use == UNUSABLE) return;
    respare_fault *cell = &d->replaced[d->replaced_count++];
    *cell = (respare_fault){spare->memory, fault->row % rows, fault->col % cols};
    *(spare->side == ROW ? &cell->row : &cell->col) += *use * spare->lines;
    add_run(d, cell, cell + 1, is_weak);
}

/* Returns 0 where a fault lies outside its block, or names no block. */
static int sort_faults(sorted_die *d, const respare_fault *faults, size_t count, int are_weak)
{
    for (size_t start = 0, end = 0; start < count; start = end) {
        const int32_t block = faults[start].block;
        if (block < 0 || block >= RESPARE_BLOCK_COUNT) return 0;
        const uint32_t rows = (uint32_t)respare_blocks[block].rows, cols = (uint32_t)respare_blocks[block].cols;
        for (; end < count && faults[end].block == block; end++) {
            if ((uint32_t)faults[end].row >= rows || (uint32_t)faults[end].col >= cols) return 0;
        }
        if (block < MEMORY_COUNT) add_run(d, faults + start, faults + end, are_weak);
        else for (size_t at = start; at < end; at++) add_spare_fault(d, &faults[at], are_weak);
    }
    return 1;
}

/* Returns the status of a die that needs no repair, or cannot be read; otherwise RESPARE_UNSOLVED. */
static respare_status sort_die(sorted_die *d, const respare_die *die)
{
    d->run_count = d->replaced_count = 0;
    d->has_earlier = die->prior_count > 0;
    for (int32_t at = 0; at < 2 * MEMORY_COUNT; at++) d->cells[at] = (cell_list){NONE, NONE, 0};
    for (int32_t copy = 0; copy < COPY_COUNT; copy++) d->use[copy] = FREE;
    for (size_t at = 0; at < die->prior_count; at++) if (!add_earlier(d, &die->prior[at])) return RESPARE_BAD_PRIOR;
    if (!sort_faults(d, die->faults, die->fault_count, 0)) return RESPARE_BAD_FAULT;
    if (!sort_faults(d, die->weak, die->weak_count, 1)) return RESPARE_BAD_FAULT;
    for (int32_t spare = 0; die->hold && spare < RESPARE_SPARE_COUNT; spare++) {
        int32_t *use = uses_of(d, SPARES[spare]), wanted = die->hold[MEMORY_COUNT + spare];
        for (int32_t index = SPARES[spare]->count - 1; index >= 0 && wanted > 0; index--) {
            if (use[index] == FREE) use[index] = UNUSABLE, wanted--;
        }
    }
    return d->run_count ? RESPARE_UNSOLVED : RESPARE_GOOD;
}

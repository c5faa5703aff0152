/* A die's faults, sorted out: the failing cells of each memory, and the copies that hold one. */

/* Testers list a memory's cells together, so they are kept as runs of the caller's lists, chained for each memory. */
typedef struct {
    const respare_fault *start, *end;
    int32_t next;
    int is_weak;
} run;

typedef struct {
    fixed_copies *fixed;
    int32_t memory_faults;
    int has_weak;
    run *runs;
    int32_t run_count;
    int32_t *first_run, *last_run; /* by memory */
    int32_t *fault_count;          /* by memory, repeats included */
    respare_fault *replaced;       /* the memory cells that faults in earlier copies stand for */
    int32_t replaced_count;
    int any_taken;
    uint8_t *taken;   /* by copy number, once any is: it holds a fault, is placed already, or is held back */
    int32_t *healthy; /* by stock: the copies that a pool may give, and those that a quota still takes */
} sorted_fails;

static void sorted_fails_reserve(sorted_fails *sorted, arena *from, const capacity *room)
{
    RESERVE(from, sorted->runs, room->cells);
    RESERVE(from, sorted->first_run, MEMORY_COUNT);
    RESERVE(from, sorted->last_run, MEMORY_COUNT);
    RESERVE(from, sorted->fault_count, MEMORY_COUNT);
    RESERVE(from, sorted->replaced, room->earlier ? room->cells : 0);
    RESERVE(from, sorted->taken, COPY_COUNT);
    RESERVE(from, sorted->healthy, POOL_COUNT + QUOTA_COUNT);
}

static int any_fault_in(const sorted_fails *sorted, span memories)
{
    for (int32_t i = memories.first; i < memories.end; i++) {
        if (sorted->fault_count[LISTS[i]]) return 1;
    }
    return 0;
}

static inline int64_t faults_in(const sorted_fails *sorted, span memories)
{
    int64_t faults = 0;
    for (int32_t i = memories.first; i < memories.end; i++) faults += sorted->fault_count[LISTS[i]];
    return faults;
}

static int is_taken(const sorted_fails *sorted, int32_t spare, int32_t index)
{
    return sorted->any_taken && sorted->taken[SPARES[spare].first_copy + index];
}

static void add_run(sorted_fails *sorted, const respare_fault *start, const respare_fault *end, int is_weak)
{
    const int32_t memory = start->block;
    const int32_t added = sorted->run_count++;
    sorted->runs[added] = (run){start, end, NONE, is_weak};
    if (sorted->first_run[memory] == NONE) sorted->first_run[memory] = added;
    else sorted->runs[sorted->last_run[memory]].next = added;
    sorted->last_run[memory] = added;
    sorted->fault_count[memory] += (int32_t)(end - start);
    sorted->memory_faults += (int32_t)(end - start);
}

static void take_copy(sorted_fails *sorted, int32_t spare, int32_t index)
{
    if (SPARES[spare].pool == NONE || is_taken(sorted, spare, index)) return;
    if (!sorted->any_taken) for (int32_t copy = 0; copy < COPY_COUNT; copy++) sorted->taken[copy] = 0;
    sorted->any_taken = 1;
    sorted->taken[SPARES[spare].first_copy + index] = 1;
    sorted->healthy[SPARES[spare].pool]--;
}

/* It rules a free copy out. In an earlier copy, it stands for the memory cell that it replaces. */
static void add_spare_fault(sorted_fails *sorted, const respare_fault *fault, int is_weak)
{
    const spare_info *spare = &SPARES[fault->block - MEMORY_COUNT];
    const int32_t index = spare->width >= spare->height ? fault->row / spare->height : fault->col / spare->width;
    const fixed_copy *copy = fixed_copy_of(sorted->fixed, fault->block - MEMORY_COUNT, index);
    const int64_t number = (int64_t)(fault->row % spare->height) * spare->width + fault->col % spare->width;
    int32_t dx, dy;
    take_copy(sorted, fault->block - MEMORY_COUNT, index);
    if (!copy || copy->shape == NONE || !find_cell(&SHAPES[copy->shape], number, &dx, &dy)) return;
    respare_fault *cell = &sorted->replaced[sorted->replaced_count++];
    *cell = (respare_fault){(int32_t)copy->at.memory, (int32_t)copy->at.y + dy, (int32_t)copy->at.x + dx};
    add_run(sorted, cell, cell + 1, is_weak);
}

static void sorted_fails_clear(sorted_fails *sorted)
{
    sorted->memory_faults = sorted->run_count = sorted->replaced_count = sorted->any_taken = sorted->has_weak = 0;
    for (int32_t memory = 0; memory < MEMORY_COUNT; memory++) {
        sorted->first_run[memory] = NONE;
        sorted->fault_count[memory] = 0;
    }
    for (int32_t pool = 0; pool < POOL_COUNT; pool++) sorted->healthy[pool] = POOLS[pool].count;
#if HAS_QUOTAS
    for (int32_t at = 0; at < QUOTA_COUNT; at++) {
        sorted->healthy[POOL_COUNT + at] = QUOTAS[at].max - (QUOTAS[at].placed.end - QUOTAS[at].placed.first);
    }
#endif
    for (int32_t i = 0; i < sorted->fixed->earlier_count; i++) {
        const fixed_copy *copy = &sorted->fixed->copies[i];
        take_copy(sorted, copy->spare, copy->index);
#if HAS_QUOTAS
        const span quotas = POOLS[SPARES[copy->spare].pool].quotas;
        for (int32_t at = quotas.first; at < quotas.end; at++) sorted->healthy[POOL_COUNT + LISTS[at]]--;
#endif
    }
}

/* The weak cells must come last. Returns 0 where a fault lies outside its block, or names no block. */
static int sort_fails(sorted_fails *sorted, const respare_fault *faults, int32_t count, int are_weak)
{
    sorted->has_weak = are_weak && count > 0;
    for (int32_t start = 0, end = 0; start < count; start = end) {
        const int32_t block = faults[start].block;
        if (block < 0 || block >= RESPARE_BLOCK_COUNT) return 0;
        const uint32_t rows = (uint32_t)respare_blocks[block].rows, cols = (uint32_t)respare_blocks[block].cols;
        for (; end < count && faults[end].block == block; end++) {
            if ((uint32_t)faults[end].row >= rows || (uint32_t)faults[end].col >= cols) return 0;
        }
        if (block < MEMORY_COUNT) add_run(sorted, faults + start, faults + end, are_weak);
        else for (int32_t at = start; at < end; at++) add_spare_fault(sorted, &faults[at], are_weak);
    }
    return 1;
}

/* Call it after sort_fails. */
static void hold_copies(sorted_fails *sorted, int32_t spare, int32_t copies)
{
    const int32_t pool = SPARES[spare].pool;
    for (int32_t index = SPARES[spare].count - 1; pool != NONE && index >= 0 && copies > 0; index--) {
        if (is_taken(sorted, spare, index)) continue;
        copies--;
#if HAS_FAMILIES
        /* Where copies are tied by index it matters which are held, so there they are only counted. */
        if (POOLS[pool].family.first == POOLS[pool].family.end) take_copy(sorted, spare, index);
        else sorted->healthy[pool]--;
#else
        take_copy(sorted, spare, index);
#endif
    }
}

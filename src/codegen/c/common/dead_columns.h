/*
 * Where it is of no account how many faults ECC keeps, most rows of dead columns say nothing new. Of the rows in one
 * section that fail in just the same dead columns, one more is kept than the spare rows could touch. The spare columns
 * alone must then mend one of those, and that mends them all.
 */

enum {
    LINES_PER_FAULT = 4, /* a memory is worth a look where it has a fault for every so many rows, and columns */
    DEAD_SHARE = 8,      /* a column counts as dead where this share of it fails; any share would be as exact */
    MOST_DEAD = 30,
    OTHER_FAULT = 1 << MOST_DEAD, /* in a row's pattern, beside a bit for each dead column */
    PATTERNS = 64
};

typedef struct {
    int32_t *rows; /* by row: 0 where it can be passed over */
    int32_t *cols; /* by column: its faults, and then its bit */
} dead_columns;

static void dead_columns_reserve(dead_columns *d, arena *from, const capacity *room)
{
    RESERVE(from, d->rows, LINES_PER_FAULT * room->leavable_faults);
    RESERVE(from, d->cols, LINES_PER_FAULT * room->leavable_faults);
}

static int number_dead_columns(dead_columns *d, const sorted_fails *sorted, int32_t memory)
{
    const respare_block *size = &respare_blocks[memory];
    int32_t *cols = d->cols, dead = 0;
    memset(cols, 0, (size_t)size->cols * sizeof *cols);
    for (int32_t r = sorted->first_run[memory]; r != NONE; r = sorted->runs[r].next) {
        const run own = sorted->runs[r];
        for (const respare_fault *cell = own.start; cell < own.end; cell++) cols[cell->col]++;
    }
    for (int32_t col = 0; col < size->cols; col++) {
        cols[col] = cols[col] > size->rows / DEAD_SHARE && dead < MOST_DEAD ? INT32_C(1) << dead++ : OTHER_FAULT;
    }
    return dead > 0;
}

/* Returns 0 where it has nothing to say of the memory. */
static int find_dead_columns(dead_columns *d, const sorted_fails *sorted, int32_t memory)
{
    const int32_t height = respare_blocks[memory].rows, step = MEMORIES[memory].sections.step;
    const int32_t touched = MEMORIES[memory].sections.touched;
    const int is_dense = MAX(respare_blocks[memory].cols, height) <= (int64_t)LINES_PER_FAULT * sorted->fault_count[memory];
    if (!is_dense || touched >= step || !number_dead_columns(d, sorted, memory)) return 0;

    int32_t *rows = d->rows;
    memset(rows, 0, (size_t)height * sizeof *rows);
    for (int32_t r = sorted->first_run[memory]; r != NONE; r = sorted->runs[r].next) {
        const run own = sorted->runs[r];
        const int32_t weak = own.is_weak ? OTHER_FAULT : 0;
        for (const respare_fault *cell = own.start; cell < own.end; cell++) rows[cell->row] |= d->cols[cell->col] | weak;
    }
    for (int64_t top = 0; top < height; top += step) {
        /* The patterns seen in this section, by a hash, and how often. */
        int32_t pattern[PATTERNS] = {0}, seen[PATTERNS] = {0};
        for (int32_t *row = rows + top; row < rows + MIN(top + step, height); row++) {
            if (!*row || *row & OTHER_FAULT) continue;
            const uint32_t slot = (uint32_t)*row * 0x9e3779b1u >> 26;
            if (pattern[slot] != *row) seen[slot] = 0;
            pattern[slot] = *row;
            if (seen[slot] > touched) *row = 0;
            else seen[slot]++;
        }
    }
    return 1;
}

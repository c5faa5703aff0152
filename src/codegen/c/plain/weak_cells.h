/*
 * An array's weak cells, each once, and the lines that are worth a copy. Light lines that cross the same heavy ones
 * differ only in how many other weak cells they hold. So many of the fullest are kept that any repair leaves one of
 * them unused and uncrossed, and a copy on any other could move there.
 */

/* A line with more weak cells than HEAVY is heavy. These numbers bear on speed alone. */
enum { HEAVY = 32, UNLIKE = 1 << 30, KINDS = 256 };

typedef struct {
    const respare_fault *cell;
    int32_t lines[2]; /* 0 under an earlier copy */
} weak_cell;

typedef struct {
    int32_t load, light;  /* its weak cells, and those of them that lie on no heavy line */
    int32_t bit, crosses; /* a heavy line has a bit, and each line the bits of those that it crosses */
    int is_kept;
} line_load;

typedef struct {
    weak_cell *cells;
    int32_t count, *seen; /* a hash table of the cells, each as its place plus 1 */
    line_load *loads;     /* by line */
} weak_cells;

static void read_weak_cells(weak_cells *w, graph *g, const sorted_die *d, const array_info *array, cell_list list)
{
    const uint32_t shift = shift_for(list.count), mask = UINT32_MAX >> shift;
    for (uint32_t slot = 0; slot <= mask; slot++) w->seen[slot] = 0;
    for (int32_t at = list.first_run; at != NONE; at = d->runs[at].next) {
        for (const respare_fault *cell = d->runs[at].start; cell < d->runs[at].end; cell++) {
            uint32_t slot = ((uint32_t)cell->row * 0x85ebca6bu + (uint32_t)cell->col) * 0x9e3779b1u >> shift;
            for (; w->seen[slot]; slot = (slot + 1) & mask) {
                const respare_fault *other = w->cells[w->seen[slot] - 1].cell;
                if (other->row == cell->row && other->col == cell->col) break;
            }
            if (w->seen[slot]) continue;
            weak_cell added = {cell, {0, 0}};
            const int is_in_reach = !d->has_earlier || !is_under_earlier(d, array, cell);
            for (int side = ROW; is_in_reach && side <= COLUMN; side++) {
                const int32_t number = line_under(array, side, cell);
                added.lines[side] = line_in(g, slot_of(g, side, number), side, number);
            }
            if (g->lines[added.lines[ROW]].state == TAKEN || g->lines[added.lines[COLUMN]].state == TAKEN) continue;
            w->cells[w->count++] = added;
            w->seen[slot] = w->count;
        }
    }
}

static void thin_lines(weak_cells *w, const graph *g)
{
    line_load *loads = w->loads;
    int32_t heavy_count = 0, fullest[2] = {0, 0};
    for (int32_t at = 0; at < g->line_count; at++) loads[at] = (line_load){0, 0, 0, 0, 0};
    for (int32_t at = 0; at < 2 * w->count; at++) loads[w->cells[at / 2].lines[at % 2]].load++;
    for (int32_t at = 1; at < g->line_count; at++) {
        if (loads[at].load > HEAVY) loads[at].bit = 1 << MIN(30, heavy_count), heavy_count++;
        else fullest[g->lines[at].side] = MAX(fullest[g->lines[at].side], loads[at].load);
    }
    for (int32_t at = 0; at < 2 * w->count; at++) {
        line_load *own = &loads[w->cells[at / 2].lines[at % 2]];
        const int32_t bit = loads[w->cells[at / 2].lines[!(at % 2)]].bit;
        own->crosses |= own->crosses & bit ? UNLIKE : bit;
        own->light += !bit;
    }
    for (int side = ROW; side <= COLUMN; side++) {
        const int64_t wanted = g->left[side] + (int64_t)g->left[!side] * fullest[!side];
        /* Kinds that meet in a slot start its count afresh, which only keeps more. */
        int32_t kind[KINDS] = {0}, kept[KINDS] = {0};
        for (int32_t light = fullest[side]; light >= 0 && g->left[side]; light--) {
            for (int32_t at = 1; at < g->line_count; at++) {
                line_load *own = &loads[at];
                if (g->lines[at].side != side || g->lines[at].state == TAKEN) continue;
                own->is_kept |= g->lines[at].degree || own->bit || own->crosses & UNLIKE;
                if (own->is_kept || !own->load || own->light != light) continue;
                const uint32_t slot = (uint32_t)own->crosses * 0x9e3779b1u >> 24;
                if (kind[slot] != own->crosses) kind[slot] = own->crosses, kept[slot] = 0;
                if (kept[slot] < wanted) kept[slot]++, own->is_kept = 1;
            }
        }
    }
}

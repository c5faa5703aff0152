/*
 * Repairs such a partition without a search. The arrays are taken in turn, each with all its mixes, and each mix with
 * every split among the pools. Of the outcomes so far, one is dropped if another costs no more and draws no more on
 * any stock that a later array wants.
 */

enum { MOST_SHARES = 128, MOST_SPLITS = 4096 };

typedef struct {
    uint32_t draw;
    int32_t cost, mix;
    uint32_t split;
    int32_t earlier; /* the share of the arrays before */
} share;

typedef struct {
    const array_info *array;
    span lines, links;
} failing_array;

typedef struct {
    const sorted_fails *sorted;
    pick_list *picks;
    graph graph;
    mixes mixes;
    failing_array *failing;
    share *shares, *own; /* those of the partition so far, array by array; and those of one array alone */
    int32_t *waiting;    /* the lines of one side that are to get a copy */
    int32_t own_count, splits_left;
    uint32_t room; /* the stocks as a draw, with the spare bits set */
} pooling;

static void pooling_reserve(pooling *p, arena *from, int64_t faults)
{
    const int64_t crossings = MIN(faults, MAX_CROSSINGS), arrays = MIN(faults, MOST_ARRAYS);
    p->mixes.graph = &p->graph;
    graph_reserve(&p->graph, from, crossings, crossings);
    mixes_reserve(&p->mixes, from, crossings);
    RESERVE(from, p->waiting, crossings + 1);
    RESERVE(from, p->failing, arrays);
    RESERVE(from, p->shares, 1 + arrays * MOST_SHARES);
    RESERVE(from, p->own, MOST_SHARES);
}

static inline int draws_within(uint32_t draw, uint32_t most, uint32_t guard)
{
    return (((most | guard) - draw) & guard) == guard;
}

/* Returns the list's new length, which is above MOST_SHARES where it has no room. */
static inline int32_t add_share(share *list, int32_t count, share added, uint32_t guard)
{
    int32_t kept = 0;
    for (int32_t at = 0; at < count; at++) {
        if ((list[at].cost <= added.cost) & draws_within(list[at].draw, added.draw, guard)) return count;
    }
    for (int32_t at = 0; at < count; at++) {
        list[kept] = list[at];
        kept += !((added.cost <= list[at].cost) & draws_within(added.draw, list[at].draw, guard));
    }
    if (kept < MOST_SHARES) list[kept] = added;
    return kept + 1;
}

/* Gives `wanted` lines to the sources from `at` on, and then the columns theirs. Returns 0 where there are too many ways. */
static int add_splits(pooling *p, const array_info *array, int32_t at, int32_t wanted, share so_far)
{
    const int32_t first_of_columns = array->sides[COLUMN].sources.first, end = array->sides[COLUMN].sources.end;
    for (;; at++) {
        if (wanted && (at == first_of_columns || at == end)) return 1;
        if (at == first_of_columns) wanted = p->mixes.all[so_far.mix].copies[COLUMN];
        if (at == end) break;
        const source_info *source = &SOURCES[at];
        const int32_t most = MIN(wanted, p->sorted->healthy[source->pool]), cost = POOLS[source->pool].cost;
        const int is_last = at + 1 == first_of_columns || at + 1 == end;
        for (int32_t copies = 0; source->unit && copies < most; copies++) {
            share fewer = {so_far.draw, so_far.cost + copies * cost, so_far.mix, so_far.split + ((uint32_t)copies << source->shift), 0};
            if (!is_last && !add_splits(p, array, at + 1, wanted - copies, fewer)) return 0;
            so_far.draw += source->unit;
            if (!draws_within(so_far.draw, p->room, array->guard)) return 1;
        }
        so_far.cost += most * cost;
        so_far.split += (uint32_t)most << source->shift;
        wanted -= most;
    }
    p->own_count = add_share(p->own, p->own_count, so_far, array->guard);
    return p->own_count <= MOST_SHARES && --p->splits_left > 0;
}

static int32_t most_even_mix(const mixes *m)
{
    int32_t best = NONE, most = -1;
    for (int32_t at = m->last.first; at < m->last.end; at++) {
        const int32_t *left = m->graph->left, *used = m->all[at].copies;
        const int32_t scarcer = MIN(left[ROW] - used[ROW], left[COLUMN] - used[COLUMN]);
        best = scarcer >= most ? at : best;
        most = MAX(most, scarcer);
    }
    return best;
}

/* OPTIMAL leaves the array's own shares. */
static outcome list_shares(pooling *p, const array_info *array, failing_array *found)
{
    const sorted_fails *sorted = p->sorted;
    graph *g = &p->graph;
    int32_t copies[2] = {0, 0};
    for (int side = ROW; side <= COLUMN; side++) {
        const span sources = array->sides[side].sources;
        for (int32_t at = sources.first; at < sources.end; at++) copies[side] += sorted->healthy[SOURCES[at].pool];
    }
    *found = (failing_array){array, {g->line_count, 0}, {g->link_count, 0}};
    begin_array(g, copies[ROW], copies[COLUMN], sorted->fault_count[array->memory], 0);
    for (int32_t r = sorted->first_run[array->memory]; r != NONE; r = sorted->runs[r].next) {
        if (!add_cells_to(g, array, sorted->runs[r].start, sorted->runs[r].end)) return INFEASIBLE;
    }
    found->lines.end = g->line_count;
    found->links.end = g->link_count;
    const outcome mixed = find_mixes(&p->mixes, found->lines, g->open);
    if (mixed != OPTIMAL) return mixed;

    p->room = p->own_count = 0;
    p->splits_left = MOST_SPLITS;
    for (int32_t i = array->fields.first; i < array->fields.end; i += 2) p->room |= (uint32_t)sorted->healthy[LISTS[i]] << LISTS[i + 1];
    /* Of shares that are as good the first is kept, so the mix that leaves most of the scarcer side leads. */
    const span last = p->mixes.last;
    for (int32_t turn = last.first, at = most_even_mix(&p->mixes); turn < last.end; turn++, at = at + 1 < last.end ? at + 1 : last.first) {
        /* From here on they count the lines that must-repair took. */
        for (int side = ROW; side <= COLUMN; side++) p->mixes.all[at].copies[side] += copies[side] - g->left[side];
        const share none = {0, 0, at, 0, 0};
        if (!add_splits(p, array, array->sides[ROW].sources.first, p->mixes.all[at].copies[ROW], none)) return UNDECIDED;
    }
    return OPTIMAL;
}

/* Adds the array's own shares to the last ones, of whose draws `keep` is still wanted. Returns how many come of it. */
static int32_t join_shares(pooling *p, const array_info *array, span last, uint32_t keep)
{
    int32_t count = 0;
    for (const share *own = p->own; own < p->own + p->own_count; own++) {
        for (int32_t at = last.first; at < last.end && count <= MOST_SHARES; at++) {
            const uint32_t draw = (p->shares[at].draw & keep) + own->draw;
            const share both = {draw & array->keep, p->shares[at].cost + own->cost, own->mix, own->split, at};
            if (draws_within(draw, p->room, array->guard)) count = add_share(p->shares + last.end, count, both, array->guard);
        }
    }
    return count;
}

/* The same for one small stock, where the cheapest share for each count of copies can simply be looked up. */
static int32_t join_by_count(pooling *p, const array_info *array, span last, uint32_t keep)
{
    const uint32_t shift = (uint32_t)LISTS[array->fields.first + 1], room = p->room >> shift;
    uint64_t cheapest[MOST_SHARES + 1]; /* the cost, and below it the two shares that make it */
    int32_t count = 0;
    for (uint32_t copies = 0; copies <= room + 1; copies++) cheapest[copies] = UINT64_MAX << 32;
    for (int32_t own = 0; own < p->own_count; own++) {
        for (int32_t at = last.first; at < last.end; at++) {
            const uint32_t copies = MIN(room + 1, ((p->shares[at].draw & keep) + p->own[own].draw) >> shift);
            const uint64_t cost = (uint64_t)(p->shares[at].cost + p->own[own].cost);
            cheapest[copies] = MIN(cheapest[copies], cost << 32 | (uint32_t)(own << 16 | (at - last.first)));
        }
    }
    for (uint32_t copies = 0, least = UINT32_MAX; copies <= room; copies++) {
        if (cheapest[copies] >> 32 >= least) continue;
        const share *own = &p->own[cheapest[copies] >> 16 & 0xffff];
        const int32_t earlier = last.first + (int32_t)(cheapest[copies] & 0xffff);
        least = (uint32_t)(cheapest[copies] >> 32);
        p->shares[last.end + count++] = (share){copies << shift & array->keep, (int32_t)least, own->mix, own->split, earlier};
    }
    return count;
}

static inline pick pick_for(const side_info *grid, const source_info *source, int32_t number)
{
    const int32_t down = grid->across == 1 ? number : number < grid->across ? 0 : number / grid->across;
    return (pick){source->pool, NONE, source->shape, (number - down * grid->across) * grid->width, down * grid->height};
}

/* Moves a pick from a line's corner to the one narrow tile that holds all the line's faults. Returns 0 where none does. */
static int narrow_down(const pooling *p, const array_info *array, const line *wide, pick *copy)
{
    const shape_info *shape = &SHAPES[copy->shape];
    int is_first = 1;
    for (int32_t r = p->sorted->first_run[array->memory]; r != NONE; r = p->sorted->runs[r].next) {
        for (const respare_fault *cell = p->sorted->runs[r].start; cell < p->sorted->runs[r].end; cell++) {
            if (line_under(array, wide->side, cell) != wide->number) continue;
            if (is_first) copy->x = cell->col - cell->col % shape->width, copy->y = cell->row - cell->row % shape->height;
            if (!lies_over(shape, copy->x, copy->y, cell)) return 0;
            is_first = 0;
        }
    }
    return 1;
}

/* The dearest sources choose first, as those may be narrow. Returns 0 where one finds too few lines that it can cover. */
static int pick_copies(pooling *p, const failing_array *failing, const share *chosen)
{
    const array_info *array = failing->array;
    const line *lines = p->graph.lines;
    choose_mix(&p->mixes, chosen->mix, failing->links);
    for (int side = ROW; side <= COLUMN; side++) {
        const side_info *grid = &array->sides[side];
        int32_t count = 0;
        for (int32_t at = failing->lines.first; at < failing->lines.end; at++) {
            p->waiting[count] = at;
            count += (lines[at].state != OPEN) & (lines[at].side == side);
        }
        for (int32_t from = grid->sources.end - 1, done = 0; done < count; from--) {
            const source_info *source = &SOURCES[from];
            const int32_t end = done + (int32_t)((chosen->split & ((UINT32_C(1) << source->end) - 1)) >> source->shift);
            for (int32_t at = done; done < end; at++) {
                if (at == count) return 0;
                pick copy = pick_for(grid, source, lines[p->waiting[at]].number);
                if (source->is_narrow && !narrow_down(p, array, &lines[p->waiting[at]], &copy)) continue;
                p->picks->at[p->picks->count++] = copy;
                for (int32_t later = at; later > done; later--) p->waiting[later] = p->waiting[later - 1];
                done++;
            }
        }
    }
    return 1;
}

/* OPTIMAL leaves the repair in the picks. */
static outcome pool_arrays(pooling *p, span arrays)
{
    int32_t failing_count = 0;
    uint32_t keep = 0;
    span last = {0, 1};
    graph_clear(&p->graph);
    p->mixes.count = p->mixes.hub_count = p->picks->count = 0;
    p->shares[0] = (share){0, 0, 0, 0, NONE};
    for (const array_info *array = ARRAYS + arrays.first; array < ARRAYS + arrays.end; keep &= array++->keep) {
        if (!p->sorted->fault_count[array->memory]) continue;
        if (first_earlier_in(p->sorted->fixed, array->memory) != NONE) return UNDECIDED;
        const outcome listed = list_shares(p, array, &p->failing[failing_count++]);
        if (listed != OPTIMAL) return listed;
        const int is_short = array->fields.end - array->fields.first == 2 && p->room >> LISTS[array->fields.first + 1] < MOST_SHARES;
        const int32_t count = is_short ? join_by_count(p, array, last, keep) : join_shares(p, array, last, keep);
        if (count > MOST_SHARES) return UNDECIDED;
        if (!count) return INFEASIBLE;
        last = (span){last.end, last.end + count};
        keep = UINT32_MAX;
    }

    int32_t best = last.first;
    for (int32_t at = last.first; at < last.end; at++) best = p->shares[at].cost < p->shares[best].cost ? at : best;
    /* Turns the chain round, so that the copies come in the order of the arrays. */
    int32_t later = NONE;
    for (int32_t earlier; best != 0; later = best, best = earlier) {
        earlier = p->shares[best].earlier;
        p->shares[best].earlier = later;
    }
    for (int32_t at = 0; at < failing_count; at++, later = p->shares[later].earlier) {
        if (!pick_copies(p, &p->failing[at], &p->shares[later])) return UNDECIDED;
    }
    return OPTIMAL;
}

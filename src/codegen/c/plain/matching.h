/*
 * For large tangles. No repair has fewer lines than there are faults with no line in common. By Koenig's theorem, a
 * largest such set of faults gives repairs of just that size, each with the row or the column of each one.
 * Where one of them has the cheapest mix of that size, no repair costs less.
 */

typedef struct {
    graph *graph;
    int32_t *queue, *came_from, *row_list;
    int32_t size, rows;            /* the lines of a smallest repair, and the rows of the one at hand */
    int32_t least_rows, most_rows; /* no smallest repair has fewer, or more */
} matching;

/* A column is marked with the row that it was last sought from, or as one that no smallest repair has. */
enum { KEEPS_ROW = -1 };

/* Mates the row, if a chain of swaps leads to a free column. If none does, every smallest repair has the columns seen. */
static int find_mate(matching *m, int32_t start)
{
    const graph *g = m->graph;
    int32_t length = 1;
    m->queue[0] = start;
    for (int32_t at = 0; at < length; at++) {
        for (int32_t link = g->lines[m->queue[at]].first_link; link != NONE; link = g->links[link].next) {
            int32_t col = g->links[link].to;
            if (g->lines[col].state != OPEN || g->lines[col].mark == start) continue;
            g->lines[col].mark = start;
            m->came_from[col] = m->queue[at];
            if ((m->queue[length++] = g->lines[col].mate)) continue;
            for (int32_t former; col; col = former) {
                former = g->lines[m->came_from[col]].mate;
                g->lines[g->lines[col].mate = m->came_from[col]].mate = col;
            }
            return 1;
        }
    }
    for (int32_t at = 1; at < length; at++) g->lines[g->lines[m->queue[at]].mate].state = CHOSEN;
    return 0;
}

/* Gives up a row for its mate, and so all the rows whose mates cross those, unless fewer than `fewest` would be left. */
static void swap_for_mate(matching *m, int32_t start, int32_t fewest)
{
    const graph *g = m->graph;
    int32_t length = 1, is_stuck = 0;
    g->lines[g->lines[m->queue[0] = start].mate].state = CHOSEN;
    for (int32_t at = 0; at < length && !is_stuck && m->rows - length >= fewest; at++) {
        for (int32_t link = g->lines[m->queue[at]].first_link; link != NONE && !is_stuck; link = g->links[link].next) {
            line *col = &g->lines[g->links[link].to];
            if (col->state != OPEN || (is_stuck = !col->mate || col->mark == KEEPS_ROW)) continue;
            col->state = CHOSEN;
            m->queue[length++] = col->mate;
        }
    }
    if (is_stuck) g->lines[g->lines[start].mate].mark = KEEPS_ROW;
    else if (m->rows - length < fewest) m->least_rows = 0;
    if (!is_stuck && m->rows - length >= fewest) m->rows -= length;
    else while (length) g->lines[g->lines[m->queue[--length]].mate].state = OPEN;
}

/* Mates the two ends of each link that is still free, if one of them has at most `degree` links. Returns how many. */
static int32_t mate_greedily(const graph *g, int32_t degree)
{
    int32_t count = 0;
    for (const line_link *link = g->links, *end = link + g->link_count; link < end; link += 2) {
        line *col = &g->lines[link[0].to], *row = &g->lines[link[1].to];
        const int32_t is_light = MIN(row->degree, col->degree) <= degree;
        const int32_t is_free = is_light & !(row->mate | col->mate | row->state | col->state);
        row->mate |= link[0].to & -is_free;
        col->mate |= link[1].to & -is_free;
        row->mark = col->mark = 0;
        count += is_free;
    }
    return count;
}

/* `row_extra` is what a row costs more than a column. Unless there is no repair, it leaves a smallest one CHOSEN. */
static outcome match_lines(matching *m, int32_t row_extra)
{
    const graph *g = m->graph;
    line *lines = g->lines, *end = lines + g->line_count;
    int32_t size = mate_greedily(g, 1), *row = m->row_list, *last = row;
    size += mate_greedily(g, 2);
    for (line *own = lines + 1; own < end; own++) {
        *last = (int32_t)(own - lines);
        last += !(own->side | own->state | own->mate);
    }
    for (; row < last && size <= g->left[ROW] + g->left[COLUMN]; row++) size += find_mate(m, *row);
    if (size > g->left[ROW] + g->left[COLUMN]) return INFEASIBLE;

    const int32_t low = MAX(0, size - g->left[COLUMN]), high = MIN(size, g->left[ROW]);
    const int32_t fewest = row_extra < 0 ? high : low, most = row_extra > 0 ? low : high;
    row = last = m->row_list;
    for (line *own = lines + 1; own < end; own++) {
        *last = (int32_t)(own - lines);
        last += !(own->side | lines[own->mate].state) & (own->mate != 0);
    }
    m->size = size;
    m->rows = m->least_rows = m->most_rows = (int32_t)(last - row);
    for (; row < last && m->rows > most; row++) if (lines[lines[*row].mate].state == OPEN) swap_for_mate(m, *row, fewest);
    m->least_rows = m->rows > most ? MIN(m->least_rows, m->rows) : 0;
    for (row = m->row_list; row < last; row++) lines[*row].state = !lines[lines[*row].mate].state;
    return m->rows >= fewest && m->rows <= most ? OPTIMAL : UNDECIDED;
}

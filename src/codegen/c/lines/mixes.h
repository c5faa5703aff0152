/*
 * Every mix of rows and columns that can repair an array, where its faults fall into small groups that share no line.
 * Each group is tried in all the ways that it can be repaired, and those are added to the mixes of the groups before.
 * Only the lines with several links, its hubs, are choices: a hub that is passed over needs all the lines that cross it.
 */

enum { MOST_HUBS = 16, MOST_TRIALS = 512 };

typedef struct {
    int32_t copies[2];
    int32_t choice;             /* a bit for each hub that it takes; or how many of the lone faults get a row */
    int32_t first_hub, earlier; /* its group's place in `hubs`, and the mix that it adds to */
} mix;

typedef struct {
    graph *graph;
    mix *all, *trials, *by_rows;
    int32_t *hubs;
    int32_t count, hub_count;
    span last; /* the mixes so far, in `all`: each has more rows and fewer columns than the one before */
} mixes;

static void mixes_reserve(mixes *m, arena *from, int64_t crossings)
{
    RESERVE(from, m->all, MAX_MIXES);
    RESERVE(from, m->trials, MAX(MOST_TRIALS, crossings + 1));
    RESERVE(from, m->by_rows, crossings + 1);
    RESERVE(from, m->hubs, crossings);
}

/* Returns 0 where there is no room for them. */
static int add_trials(mixes *m, int32_t trial_count, int32_t first_hub, int32_t most_rows)
{
    const int32_t rows_left = m->graph->left[ROW], cols_left = m->graph->left[COLUMN];
    const int32_t fewest = m->all[m->last.first].copies[ROW];
    const int32_t most = MIN(rows_left, m->all[m->last.end - 1].copies[ROW] + most_rows);
    for (int32_t rows = fewest; rows <= most; rows++) m->by_rows[rows].copies[COLUMN] = cols_left + 1;
    for (const mix *trial = m->trials; trial < m->trials + trial_count; trial++) {
        for (int32_t at = m->last.first; at < m->last.end; at++) {
            const int32_t rows = m->all[at].copies[ROW] + trial->copies[ROW];
            const int32_t cols = m->all[at].copies[COLUMN] + trial->copies[COLUMN];
            if (rows > most) break;
            if (cols < m->by_rows[rows].copies[COLUMN]) m->by_rows[rows] = (mix){{rows, cols}, trial->choice, first_hub, at};
        }
    }
    m->last.first = m->count;
    for (int32_t rows = fewest, cols = cols_left + 1; rows <= most; rows++) {
        if (m->by_rows[rows].copies[COLUMN] >= cols) continue;
        if (m->count == MAX_MIXES) return 0;
        cols = m->by_rows[rows].copies[COLUMN];
        m->all[m->count++] = m->by_rows[rows];
    }
    m->last.end = m->count;
    return 1;
}

/* Adds the group of a hub, and returns how many crossings it has; NONE where it is too large. A hub's mark is its bit. */
static int32_t add_group(mixes *m, int32_t start)
{
    const graph *g = m->graph;
    int32_t *hubs = m->hubs + m->hub_count;
    int32_t hub_count = 1, trial_count = 1, crossings = 0, rows = 0;
    g->lines[hubs[0] = start].mark = 1;
    m->trials[0] = (mix){{0, 0}, 0, 0, 0};
    for (int32_t at = 0; at < hub_count; at++) {
        const line *hub = &g->lines[hubs[at]];
        int32_t leaves = 0, crossed = 0;
        for (int32_t link = hub->first_link; link != NONE; link = g->links[link].next) {
            line *other = &g->lines[g->links[link].to];
            if (other->state == TAKEN) continue;
            if (other->degree > 1 && !other->mark) {
                if (hub_count == MOST_HUBS) return NONE;
                other->mark = 1 << hub_count;
                hubs[hub_count++] = g->links[link].to;
            }
            leaves += other->degree == 1;
            crossed |= other->mark & (hub->mark - 1);
        }
        crossings += hub->side == ROW ? hub->degree : leaves;
        rows += hub->side == ROW ? 1 : leaves;
        for (mix *trial = m->trials, *end = trial + trial_count; trial < end; trial++) {
            if (!(crossed & ~trial->choice) && trial->copies[!hub->side] + leaves <= g->left[!hub->side]) {
                if (trial_count == MOST_TRIALS) return NONE;
                m->trials[trial_count] = *trial;
                m->trials[trial_count++].copies[!hub->side] += leaves;
            }
            trial->copies[hub->side]++;
            trial->choice |= hub->mark;
        }
    }
    m->hub_count += hub_count;
    return add_trials(m, trial_count, m->hub_count - hub_count, rows) ? crossings : NONE;
}

/* For the array that was begun last. OPTIMAL leaves its mixes in `last`. They do not count the lines already taken. */
static outcome find_mixes(mixes *m)
{
    const graph *g = m->graph;
    int32_t lone = g->open, trial_count = 0;
    if (m->count == MAX_MIXES) return UNDECIDED;
    m->all[m->count] = (mix){{0, 0}, 0, 0, NONE};
    m->last = (span){m->count, m->count + 1};
    m->count++;
    for (int32_t at = g->first_line; at < g->line_count; at++) {
        if (g->lines[at].degree < 2 || g->lines[at].mark || g->lines[at].state == TAKEN) continue;
        const int32_t crossings = add_group(m, at);
        if (crossings == NONE) return UNDECIDED;
        if (m->last.first == m->last.end) return INFEASIBLE;
        lone -= crossings;
    }
    for (int32_t rows = MAX(0, lone - g->left[COLUMN]); rows <= MIN(lone, g->left[ROW]); rows++) {
        m->trials[trial_count++] = (mix){{rows, lone - rows}, rows, 0, 0};
    }
    if (!add_trials(m, trial_count, NONE, lone)) return UNDECIDED;
    return m->last.first == m->last.end ? INFEASIBLE : OPTIMAL;
}

/* Marks the lines of one of an array's last mixes as CHOSEN. */
static void choose_mix(const mixes *m, int32_t chosen, span links)
{
    line *lines = m->graph->lines;
    int32_t lone_rows = m->all[chosen].choice;
    for (const mix *part = &m->all[m->all[chosen].earlier]; part->earlier != NONE; part = &m->all[part->earlier]) {
        for (int32_t hub = 0; part->choice >> hub; hub++) lines[m->hubs[part->first_hub + hub]].state = part->choice >> hub & CHOSEN;
    }
    for (int32_t link = links.first; link < links.end; link += 2) {
        line *col = &lines[m->graph->links[link].to], *row = &lines[m->graph->links[link + 1].to];
        if (row->state | col->state) continue;
        const int by_row = col->mark || (!row->mark && lone_rows-- > 0);
        (by_row ? row : col)->state = CHOSEN;
    }
}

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
    mix *all, *trials;
    uint64_t *by_rows;
    int32_t *hubs;
    int32_t count, hub_count;
    span last; /* the mixes so far, in `all`: each has more rows and fewer columns than the one before */
} mixes;

static void mixes_reserve(mixes *m, arena *from, int64_t crossings)
{
    RESERVE(from, m->all, MAX_MIXES);
    RESERVE(from, m->trials, MAX(MOST_TRIALS, crossings) + 1);
    RESERVE(from, m->by_rows, crossings + 2);
    RESERVE(from, m->hubs, crossings);
}

/* Returns 0 where there is no room for them. */
static int add_trials(mixes *m, int32_t trial_count, int32_t first_hub, int32_t most_rows)
{
    const int32_t rows_left = m->graph->left[ROW], cols_left = m->graph->left[COLUMN];
    const int32_t fewest = m->all[m->last.first].copies[ROW];
    const int32_t most = MIN(rows_left, m->all[m->last.end - 1].copies[ROW] + most_rows);
    const mix *before = m->all + m->last.first;
    const int32_t before_count = m->last.end - m->last.first;
    int32_t count = m->count;
    if (count + most - fewest >= MAX_MIXES) return 0;
    /* By count of rows, one number has the fewest columns, and below those the trial and the mix that give them. */
    uint64_t *least = m->by_rows;
    for (int32_t rows = fewest; rows <= most + 1; rows++) least[rows] = (uint64_t)(cols_left + 1) << 40;
    for (int32_t trial = 0; trial < trial_count; trial++) {
        const mix added = m->trials[trial];
        for (int32_t at = 0; at < before_count; at++) {
            const int32_t rows = MIN(most + 1, before[at].copies[ROW] + added.copies[ROW]);
            const uint64_t cols = (uint64_t)(before[at].copies[COLUMN] + added.copies[COLUMN]);
            least[rows] = MIN(least[rows], cols << 40 | (uint64_t)trial << 20 | (uint64_t)at);
        }
    }
    for (int32_t rows = fewest, fewest_cols = cols_left + 1; rows <= most; rows++) {
        const int32_t cols = (int32_t)(least[rows] >> 40), trial = least[rows] >> 20 & 0xfffff, at = least[rows] & 0xfffff;
        m->all[count] = (mix){{rows, cols}, m->trials[trial].choice, first_hub, m->last.first + at};
        count += cols < fewest_cols;
        fewest_cols = MIN(fewest_cols, cols);
    }
    m->last = (span){m->count, count};
    m->count = count;
    return 1;
}

/* Each trial takes the hub, and gets a twin without it if it has all the hubs that cross it. Returns their count. */
static int32_t try_hub(mixes *m, const line *hub, int32_t leaves, int32_t crossed, int32_t count)
{
    const int side = hub->side;
    const int32_t room = m->graph->left[!side] - leaves, bit = hub->mark;
    for (mix *trial = m->trials, *end = trial + count; trial < end && count <= MOST_TRIALS; trial++) {
        m->trials[count] = *trial;
        m->trials[count].copies[!side] += leaves;
        count += !(crossed & ~trial->choice) & (trial->copies[!side] <= room);
        trial->copies[side]++;
        trial->choice |= bit;
    }
    return count;
}

/* Adds a hub's group, and returns its count of crossings; NONE where it is too large. A hub's mark is its bit. */
static int32_t add_group(mixes *m, int32_t start)
{
    const graph *g = m->graph;
    int32_t *hubs = m->hubs + m->hub_count, leaves[MOST_HUBS], crossed[MOST_HUBS];
    int32_t hub_count = 1, trial_count = 1, crossings = 0, rows = 0;
    g->lines[hubs[0] = start].mark = 1;
    for (int32_t at = 0; at < hub_count; at++) {
        const line *hub = &g->lines[hubs[at]];
        leaves[at] = hub->degree;
        crossed[at] = 0;
        for (int32_t link = hub->first_link; link != NONE; link = g->links[link].next) {
            line *other = &g->lines[g->links[link].to];
            if (other->degree == 1 || other->state == TAKEN) continue;
            if (!other->mark && hub_count == MOST_HUBS) return NONE;
            if (!other->mark) other->mark = 1 << hub_count, hubs[hub_count++] = g->links[link].to;
            leaves[at]--;
            crossed[at] |= other->mark & (hub->mark - 1);
        }
        crossings += hub->side == ROW ? hub->degree : leaves[at];
        rows += hub->side == ROW ? 1 : leaves[at];
    }
    m->trials[0] = (mix){{0, 0}, 0, 0, 0};
    for (int32_t at = 0; at < hub_count; at++) {
        trial_count = try_hub(m, &g->lines[hubs[at]], leaves[at], crossed[at], trial_count);
    }
    m->hub_count += hub_count;
    return trial_count <= MOST_TRIALS && add_trials(m, trial_count, m->hub_count - hub_count, rows) ? crossings : NONE;
}

/* For lines with so many open crossings. OPTIMAL leaves their mixes, without the taken lines, in `last`. */
static outcome find_mixes(mixes *m, span lines, int32_t open)
{
    const graph *g = m->graph;
    int32_t lone = open, trial_count = 0;
    if (m->count == MAX_MIXES) return UNDECIDED;
    m->all[m->count] = (mix){{0, 0}, 0, 0, NONE};
    m->last = (span){m->count, m->count + 1};
    m->count++;
    for (int32_t at = lines.first; at < lines.end; at++) {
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
        const int32_t *hub = m->hubs + part->first_hub;
        for (int32_t bits = part->choice; bits; bits >>= 1) lines[*hub++].state = bits & 1 ? CHOSEN : OPEN;
    }
    for (int32_t link = links.first; link < links.end; link += 2) {
        line *col = &lines[m->graph->links[link].to], *row = &lines[m->graph->links[link + 1].to];
        const int is_open = !(row->state | col->state), is_lone = is_open & !(row->mark | col->mark);
        const int by_row = (col->mark != 0) | (is_lone & (lone_rows > 0));
        lone_rows -= is_lone;
        row->state |= is_open & by_row;
        col->state |= is_open & !by_row;
    }
}

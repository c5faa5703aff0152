/*
 * The search, for what no quicker method settles. It has one of two goals: a repair within so many rows and columns,
 * or the repair that leaves the fewest weak cells. A branch ends where the cheapest repair at some prices costs more
 * than one that met the goal could. Otherwise it splits on a line: the repair has it, or all that cross it at a fault.
 */

enum { MOST_CUTS = 64 };

typedef struct {
    int64_t weak, cost;
} score;

typedef struct {
    graph *graph;
    network network;
    int32_t costs[2], copies[2]; /* by side: what a copy costs, and how many the goal allows */
    int seeks_weak, is_met;
    tally prices;
    score best;      /* its lines are CHOSEN; ENDLESS while there is none */
    int64_t floor;   /* no repair leaves fewer weak cells */
    int32_t *fewest; /* by count of rows: no repair with that many has fewer columns */
    int32_t *splits; /* by depth: the node */
} line_search;

static int beats(score a, score b)
{
    return a.weak != b.weak ? a.weak < b.weak : a.cost < b.cost;
}

static void offer_repair(line_search *s, tally count)
{
    const network *n = &s->network;
    const score own = {count.of[WEAK], count.of[ROW] * s->costs[ROW] + count.of[COLUMN] * s->costs[COLUMN]};
    if (count.of[ROW] > s->graph->left[ROW] || count.of[COLUMN] > s->graph->left[COLUMN] || !beats(own, s->best)) return;
    s->best = own;
    s->is_met = !s->seeks_weak;
    for (const node *at = n->nodes; at < n->nodes + n->node_count; at++) s->graph->lines[at->line].state = is_used(at);
}

/* Adds to the network's repair the lines with the most faults, and then those with the most weak cells. */
static void offer_greedy_repair(line_search *s)
{
    network *n = &s->network;
    for (;;) {
        const tally count = count_repair(n);
        node *best = NULL;
        int64_t most = 0, open = 0;
        for (node *own = n->nodes; own < n->nodes + n->node_count; own++) {
            int64_t gain = own->own;
            for (int32_t by = own->first_arc; by != NONE && !is_used(own); by = n->arcs[by].next) {
                if (!is_used(&n->nodes[n->arcs[by].to])) gain += by < n->first_weak_arc ? (open = INT64_C(1) << 28) : 1;
            }
            if (gain > most && !is_used(own) && count.of[own->side] < s->graph->left[own->side]) best = own, most = gain;
        }
        if (!best && !open) offer_repair(s, count);
        if (!best) return;
        best->is_upstream = best->side;
    }
}

/*
 * A node can move upstream at no cost, with all that it reaches, if none of those can take flow. Such moves bring the
 * repair towards the goal's copies. Returns the busiest node of the largest move that went too far, or NONE.
 */
static int32_t fit_repair(line_search *s, tally *count)
{
    network *n = &s->network;
    int64_t over = count->of[ROW] - s->copies[ROW], spare = s->copies[COLUMN] - count->of[COLUMN];
    int32_t refused = NONE, largest = 0;
    /* First the moves that trade rows for columns, then any, and at last those that give up too many rows. */
    for (int pass = !s->seeks_weak; pass < 3; pass++) {
        for (int32_t at = 0; at < n->node_count && (over > 0 || (s->seeks_weak && pass < 2 && spare > 0)); at++) {
            if (n->nodes[at].is_upstream) continue;
            if (find_taker(n, at) != NONE) {
                n->nodes[at].excess = -1;
                continue;
            }
            int32_t cols = 0, busiest = at;
            for (int32_t i = 0; i < n->queue_length; i++) {
                cols += n->nodes[n->queue[i]].side;
                if (n->nodes[n->queue[i]].ties > n->nodes[busiest].ties) busiest = n->queue[i];
            }
            const int32_t rows = n->queue_length - cols;
            if (cols > spare || (pass < 2 && rows > MAX(0, over))) {
                if (n->queue_length > largest) refused = busiest, largest = n->queue_length;
            } else if (pass ? rows || pass < 2 : rows && cols) {
                move_upstream(n);
                over -= rows;
                spare -= cols;
            }
        }
    }
    *count = s->seeks_weak ? count_repair(n) : (tally){{s->copies[ROW] + over, s->copies[COLUMN] - spare, 0}};
    return refused;
}

/* Gives up lines of one side, down to `wanted`, for those that cross them: always the ones that need the fewest. */
static void offer_trade(line_search *s, int side, int32_t wanted)
{
    network *n = &s->network;
    tally count = count_repair(n);
    const int32_t room = s->graph->left[!side];
    for (int32_t allowed = 1, next = 1; count.of[side] > wanted && count.of[!side] + next <= room; allowed = next) {
        next = INT32_MAX;
        for (node *own = n->nodes; own < n->nodes + n->node_count && count.of[side] > wanted; own++) {
            int32_t needed = 0;
            if (own->side != side || !is_used(own)) continue;
            for (int32_t by = own->first_arc; by != NONE; by = n->arcs[by].next) needed += !is_used(&n->nodes[n->arcs[by].to]);
            next = MIN(next, needed);
            if (needed > allowed || count.of[!side] + needed > room) continue;
            for (int32_t by = own->first_arc; by != NONE; by = n->arcs[by].next) n->nodes[n->arcs[by].to].is_upstream = !side;
            own->is_upstream = !side;
            count.of[side]--;
            count.of[!side] += needed;
            next = allowed = 1;
        }
        n->work += n->arc_count;
    }
    offer_repair(s, count);
}

static void fix_node(network *n, int32_t at, int is_in, int32_t depth)
{
    n->nodes[at].fixed_at = depth;
    n->nodes[at].is_in = is_in;
    for (int32_t by = n->nodes[at].first_arc; by != NONE && !is_in; by = n->arcs[by].next) {
        node *other = &n->nodes[n->arcs[by].to];
        if (by < n->first_weak_arc && other->fixed_at == NONE) other->fixed_at = depth, other->is_in = 1;
    }
}

/* Must-repair within the goal's copies; 0 where those do not last. It finds the undecided node with the most ties. */
static int force_nodes(line_search *s, int32_t depth, int32_t *busiest)
{
    network *n = &s->network;
    int32_t left[2] = {s->copies[ROW], s->copies[COLUMN]}, most = -1;
    for (const node *own = n->nodes; own < n->nodes + n->node_count; own++) left[own->side] -= own->fixed_at != NONE && own->is_in;
    for (int32_t at = 0; at < n->node_count && left[ROW] >= 0 && left[COLUMN] >= 0; at++) {
        int32_t faults = 0, arcs = 0;
        if (n->nodes[at].fixed_at != NONE) continue;
        for (int32_t by = n->nodes[at].first_arc; by != NONE; by = n->arcs[by].next) {
            if (n->nodes[n->arcs[by].to].fixed_at == NONE) arcs++, faults += by < n->first_weak_arc;
        }
        n->nodes[at].ties = arcs;
        if (depth > 0 && faults > left[!n->nodes[at].side]) fix_node(n, at, 1, depth), left[n->nodes[at].side]--;
        else if (arcs > most) *busiest = at, most = arcs;
    }
    return left[ROW] >= 0 && left[COLUMN] >= 0;
}

/* What holds before the first split holds for every goal. */
static void learn_bound(line_search *s, tally count, tally prices, int64_t least)
{
    if (!prices.of[2]) return;
    if (s->seeks_weak) s->floor = MAX(s->floor, MIN(s->best.weak, (least + prices.of[2] - 1) / prices.of[2]));
    for (int32_t rows = 0; !s->seeks_weak && rows <= MIN(s->graph->left[ROW], s->network.node_count); rows++) {
        const int64_t rest = count.of[COLUMN] * prices.of[2] + (count.of[ROW] - rows) * prices.of[ROW];
        if (rest <= s->fewest[rows] * prices.of[2]) continue;
        s->fewest[rows] = (int32_t)MIN(s->graph->left[COLUMN] + 1, (rest - 1) / prices.of[2] + 1);
    }
}

/* The value to make least is the weak cells left, or else the columns. */
static ingredient ingredient_of(const line_search *s, tally count)
{
    const int64_t cols_over = s->seeks_weak ? count.of[COLUMN] - s->copies[COLUMN] : 0;
    return (ingredient){{count.of[ROW] - s->copies[ROW], cols_over, 1}, count.of[s->seeks_weak ? WEAK : COLUMN]};
}

/* The node to split a branch on; NONE where the branch has ended. The last branch's prices mostly serve again. */
static int32_t examine_branch(line_search *s, int32_t depth)
{
    int32_t busiest = NONE;
    blend mixed;
    if (!force_nodes(s, depth, &busiest)) return NONE;
    begin_blend(&mixed, s->seeks_weak ? s->best.weak : s->copies[COLUMN] + 1);
    for (int cuts = 1;; cuts++) {
        const tally prices = s->prices;
        tally count = cut_network(&s->network, s->seeks_weak ? prices : (tally){{prices.of[ROW], prices.of[2], 0}});
        const int64_t least = priced(ingredient_of(s, count), prices);
        const int is_last = cuts == MOST_CUTS || (cuts > 1 && !improves_blend(&mixed, least, prices));
        const int may_fit = s->seeks_weak ? is_last : least <= s->copies[COLUMN] * prices.of[2];
        const int32_t refused = may_fit ? fit_repair(s, &count) : NONE;
        if (depth == 0) learn_bound(s, count, prices, least);
        offer_repair(s, count);
        if (refused != NONE && !s->seeks_weak && !s->is_met) offer_trade(s, ROW, s->copies[ROW]);
        if (s->is_met || least > (s->seeks_weak ? s->best.weak - 1 : s->copies[COLUMN]) * prices.of[2]) return NONE;
        if (is_last || refused != NONE) return refused != NONE ? refused : busiest;
        add_to_blend(&mixed, ingredient_of(s, count));
        s->prices = prices_of(&mixed);
    }
}

/* Returns 0 where the budget is spent first. */
static int pursue_goal(line_search *s, int32_t rows, int32_t cols)
{
    network *n = &s->network;
    s->copies[ROW] = rows;
    s->copies[COLUMN] = cols;
    s->is_met = 0;
    for (int32_t at = 0; at < n->node_count; at++) n->nodes[at].fixed_at = NONE;
    for (int32_t depth = 0; !budget_spent(n->budget);) {
        const int32_t split = examine_branch(s, depth);
        if (s->is_met) return 1;
        if (split != NONE) {
            s->splits[++depth] = split;
            fix_node(n, split, 1, depth);
            continue;
        }
        while (depth > 0 && !n->nodes[s->splits[depth]].is_in) depth--;
        if (depth == 0) return 1;
        for (int32_t at = 0; at < n->node_count; at++) if (n->nodes[at].fixed_at >= depth) n->nodes[at].fixed_at = NONE;
        fix_node(n, s->splits[depth], 0, depth);
    }
    return 0;
}

static void begin_search(line_search *s, const array_info *array, const weak_cells *w)
{
    build_network(&s->network, s->graph, w);
    s->costs[ROW] = array->spares[ROW].cost;
    s->costs[COLUMN] = array->spares[COLUMN].cost;
    s->seeks_weak = w->count > 0;
    s->best = (score){ENDLESS, ENDLESS};
    s->floor = 0;
    s->prices = (tally){{1, 1, 1}};
}

/* Goes for the cheapest mix that is not ruled out, until none is left below the best. */
static outcome search_for_cost(line_search *s, const matching *smallest, score *bound)
{
    network *n = &s->network;
    const int32_t most_rows = MIN(s->graph->left[ROW], n->node_count);
    for (int32_t rows = 0; rows <= most_rows; rows++) {
        s->fewest[rows] = MAX(0, smallest->size + (rows < smallest->least_rows || rows > smallest->most_rows) - rows);
    }
    for (int is_first = 1;; is_first = 0) {
        int32_t goal = NONE, cols = s->graph->left[COLUMN];
        int64_t least = s->best.cost;
        for (int32_t rows = most_rows; rows >= 0 && s->fewest[rows] <= cols; rows--) {
            const int64_t cost = (int64_t)rows * s->costs[ROW] + (int64_t)s->fewest[rows] * s->costs[COLUMN];
            if (cost < least) goal = rows, least = cost;
        }
        if (goal == NONE) return s->best.cost < ENDLESS ? OPTIMAL : INFEASIBLE;
        if (is_first) {
            const int side = goal < smallest->rows ? ROW : COLUMN;
            offer_trade(s, side, side == ROW ? goal : s->fewest[goal]);
            s->prices = side == ROW ? (tally){{6, 0, 5}} : (tally){{5, 0, 6}};
            continue;
        }
        const int64_t for_columns = s->best.cost - 1 - (int64_t)goal * s->costs[ROW];
        if (s->costs[COLUMN]) cols = (int32_t)MIN(cols, for_columns / s->costs[COLUMN]);
        if (!pursue_goal(s, goal, cols)) {
            bound->cost += least;
            for (node *own = n->nodes; own < n->nodes + n->node_count; own++) own->is_upstream = !own->side;
            offer_greedy_repair(s);
            return s->best.cost < ENDLESS ? FEASIBLE : UNKNOWN;
        }
        for (int32_t rows = 0; rows <= goal && !s->is_met; rows++) s->fewest[rows] = MAX(s->fewest[rows], cols + 1);
    }
}

/* Starts from the CHOSEN lines, which must cover the faults. Where weak cells have to be left, the best uses every copy. */
static outcome search_for_weak(line_search *s)
{
    offer_greedy_repair(s);
    return pursue_goal(s, s->graph->left[ROW], s->graph->left[COLUMN]) ? OPTIMAL : FEASIBLE;
}

/*
 * With a price on a row, on a column and on a weak cell that is left, and no limit on copies, the cheapest repair is a
 * least cut in a network. Flow runs from the rows over the failing crossings to the columns. What it can still reach
 * at the end is upstream, and the repair has the columns that are and the rows that are not.
 */

/* Far above any sum of prices. */
#define ENDLESS (INT64_C(1) << 52)

enum { WEAK = 2, WORK_A_STEP = 256 };

/* The rows, the columns and the weak cells left of a repair; or a price for each. */
typedef struct {
    int64_t of[3];
} tally;

typedef struct {
    int64_t excess; /* the flow that it has to give, or below 0 can take */
    int32_t line, side, first_arc;
    int32_t own, ties; /* its weak cells that lie under no other node, and its arcs to undecided nodes */
    int32_t is_upstream, mark, came_by;
    int32_t fixed_at, is_in; /* the depth of the search that has decided it, or NONE */
} node;

/* Arcs come in twos, the first from the row. Those of weak cells come last. */
typedef struct {
    int64_t room;
    int32_t to, next;
} arc;

typedef struct {
    budget *budget;
    node *nodes;
    arc *arcs;
    int32_t *queue;
    int32_t node_count, arc_count, first_weak_arc, queue_length, mark;
    int64_t work;
} network;

static void add_arc(network *n, int32_t from, int32_t to)
{
    n->arcs[n->arc_count] = (arc){0, to, n->nodes[from].first_arc};
    n->nodes[from].first_arc = n->arc_count++;
}

/* A node for each line that is kept, whose mark it becomes, and arcs for the open crossings and the weak cells. */
static void build_network(network *n, graph *g, const weak_cells *w)
{
    n->node_count = n->arc_count = 0;
    n->work = 0;
    for (int32_t at = 0; at < g->line_count; at++) {
        line *own = &g->lines[at];
        const int is_kept = own->state != TAKEN && (own->degree || (w->count && w->loads[at].is_kept));
        own->mark = is_kept ? n->node_count++ : NONE;
        const int is_upstream = (own->state == CHOSEN) == own->side;
        if (is_kept) n->nodes[own->mark] = (node){.line = at, .side = own->side, .first_arc = NONE, .is_upstream = is_upstream};
    }
    for (int32_t link = 0; link < g->link_count; link++) {
        const int32_t from = g->lines[g->links[link ^ 1].to].mark, to = g->lines[g->links[link].to].mark;
        if (from != NONE && to != NONE) add_arc(n, from, to);
    }
    n->first_weak_arc = n->arc_count;
    for (int32_t at = 0; at < 2 * w->count; at++) {
        const int32_t *lines = w->cells[at / 2].lines, from = g->lines[lines[at % 2]].mark, to = g->lines[lines[!(at % 2)]].mark;
        if (from != NONE && to != NONE) add_arc(n, from, to);
        else if (from != NONE) n->nodes[from].own++;
    }
}

static inline int is_used(const node *own)
{
    return own->is_upstream == own->side;
}

static tally count_repair(const network *n)
{
    tally count = {{0, 0, 0}};
    for (const node *own = n->nodes; own < n->nodes + n->node_count; own++) {
        count.of[own->side] += is_used(own);
        count.of[WEAK] += is_used(own) ? 0 : own->own;
    }
    for (int32_t at = n->first_weak_arc; at < n->arc_count; at += 2) {
        count.of[WEAK] += !is_used(&n->nodes[n->arcs[at].to]) && !is_used(&n->nodes[n->arcs[at + 1].to]);
    }
    return count;
}

/* The nearest node that can take flow from this one. Where there is NONE, the queue has all that it reaches. */
static int32_t find_taker(network *n, int32_t start)
{
    node *nodes = n->nodes;
    const int32_t mark = nodes[n->queue[0] = start].mark = ++n->mark;
    int32_t length = 1;
    for (int32_t at = 0; at < length; at++) {
        if (nodes[n->queue[at]].excess < 0) return n->queue[at];
        for (int32_t by = nodes[n->queue[at]].first_arc; by != NONE; by = n->arcs[by].next, n->work++) {
            node *next = &nodes[n->arcs[by].to];
            if (!n->arcs[by].room || next->is_upstream || next->mark == mark) continue;
            next->mark = mark;
            next->came_by = by;
            n->queue[length++] = n->arcs[by].to;
        }
    }
    n->queue_length = length;
    return NONE;
}

static void push_flow(network *n, int32_t from, int32_t to)
{
    node *nodes = n->nodes;
    int64_t flow = MIN(nodes[from].excess, -nodes[to].excess);
    for (int32_t at = to; at != from; at = n->arcs[nodes[at].came_by ^ 1].to) flow = MIN(flow, n->arcs[nodes[at].came_by].room);
    for (int32_t at = to; at != from; at = n->arcs[nodes[at].came_by ^ 1].to) {
        n->arcs[nodes[at].came_by].room -= flow;
        n->arcs[nodes[at].came_by ^ 1].room += flow;
    }
    nodes[from].excess -= flow;
    nodes[to].excess += flow;
}

static void move_upstream(network *n)
{
    for (int32_t at = 0; at < n->queue_length; at++) n->nodes[n->queue[at]].is_upstream = 1;
}

/* Of the cheapest repairs at these prices, it finds the one with the most rows and the fewest columns. */
static tally cut_network(network *n, tally prices)
{
    node *nodes = n->nodes;
    for (node *own = nodes; own < nodes + n->node_count; own++) {
        int64_t price = prices.of[own->side] - prices.of[WEAK] * own->own;
        if (own->fixed_at != NONE) price = own->is_in ? -ENDLESS : ENDLESS;
        own->excess = own->side == ROW ? price : -price;
        own->is_upstream = own->mark = 0;
    }
    for (int32_t at = 0; at < n->arc_count; at += 2) {
        node *col = &nodes[n->arcs[at].to], *row = &nodes[n->arcs[at + 1].to];
        const int64_t room = at < n->first_weak_arc ? ENDLESS : prices.of[WEAK];
        const int64_t flow = MAX(0, MIN(room, MIN(row->excess, -col->excess)));
        n->arcs[at].room = room - flow;
        n->arcs[at + 1].room = flow;
        row->excess -= flow;
        col->excess += flow;
    }
    n->mark = 0;
    for (int32_t at = 0; at < n->node_count; at++) {
        while (nodes[at].excess > 0 && !nodes[at].is_upstream) {
            const int32_t taker = find_taker(n, at);
            if (taker == NONE) move_upstream(n);
            else push_flow(n, at, taker);
        }
    }
    n->work += n->node_count + n->arc_count;
    n->budget->steps += 1 + (uint64_t)n->work / WORK_A_STEP;
    n->work %= WORK_A_STEP;
    return count_repair(n);
}

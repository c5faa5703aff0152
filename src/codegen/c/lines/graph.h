/*
 * An array's failing rows and columns, with a link between a row and a column wherever their crossing fails.
 * Must-repair is done as the cells come: a line with more links than the other side has copies left is taken.
 */

typedef struct {
    int32_t number, side; /* which row or column it is */
    int32_t degree;       /* its links to lines that are not taken */
    int32_t first_link;
    int32_t state, mate;  /* its mate crosses it at a fault of the matching */
    int32_t mark;         /* each method's own note */
    uint32_t crosses; /* for a row, a bit for each of its columns, by their low bits */
} line;

/* A line is TAKEN where every repair has it, and CHOSEN where the repair at hand has. */
enum { OPEN, CHOSEN, TAKEN };

/* Links come in twos, the first from the row and the second from the column. */
typedef struct {
    int32_t to, next;
} line_link;

typedef struct {
    line *lines; /* line 0 stands for none */
    line_link *links;
    int32_t line_count, link_count;
    /* The rest is about the array that was begun last. */
    int32_t link_limit;
    int32_t left[2];   /* by side: the copies that are still free */
    int32_t open;      /* the crossings on no taken line */
    int32_t *slots[2]; /* by side: a hash table of its lines */
    uint32_t shift;
} graph;

/* Each side's table has at least twice as many slots as lines, and small ones more, as collisions cost the most. */
static uint32_t shift_for(int64_t lines)
{
    uint32_t shift = 28;
    while (INT64_C(1) << (32 - shift) < MAX(2 * lines, MIN(4 * lines, 4096))) shift--;
    return shift;
}

static void graph_reserve(graph *g, arena *from, int64_t crossings, int64_t lines_a_side)
{
    RESERVE(from, g->lines, 2 * lines_a_side + 2);
    RESERVE(from, g->links, 2 * crossings);
    RESERVE(from, g->slots[ROW], INT64_C(2) << (32 - shift_for(lines_a_side)));
}

static void graph_clear(graph *g)
{
    g->lines[0] = (line){NONE, ROW, 0, NONE, OPEN, 0, 0, 0};
    g->line_count = 1;
    g->link_count = 0;
}

/* Each line of a repair gets at most one link more than the other side has copies. More links prove it lost. */
static void begin_array(graph *g, int32_t rows, int32_t cols, int64_t faults, int64_t more_lines)
{
    const int64_t crossings = MIN(faults, 2 * (int64_t)rows * cols + rows + cols);
    const uint32_t shift = g->shift = shift_for(crossings + more_lines);
    int32_t *slots = g->slots[ROW];
    for (size_t slot = 0; slot < (size_t)2 << (32 - shift); slot++) slots[slot] = 0;
    g->slots[COLUMN] = slots + ((size_t)1 << (32 - shift));
    g->link_limit = g->link_count + 2 * (int32_t)crossings;
    g->left[ROW] = rows;
    g->left[COLUMN] = cols;
    g->open = 0;
}

/* It holds 0 where the line is new. */
static inline int32_t *slot_of(const graph *g, int side, int32_t number)
{
    for (uint32_t slot = (uint32_t)number * 0x9e3779b1u >> g->shift;; slot = (slot + 1) & UINT32_MAX >> g->shift) {
        /* Empty, or this line's: the product makes that one test, which is nearly always true. */
        const int32_t id = g->slots[side][slot];
        if ((int64_t)id * (g->lines[id].number ^ number) == 0) return &g->slots[side][slot];
    }
}

/* Whether a line is new cannot be predicted, so it is written down in any case. */
static inline int32_t line_in(graph *g, int32_t *slot, int side, int32_t number)
{
    const int32_t is_new = !*slot, id = *slot | (g->line_count & -is_new);
    g->lines[g->line_count] = (line){number, side, 0, NONE, OPEN, 0, 0, 0};
    g->line_count += is_new;
    return *slot = id;
}

static void take_line(graph *g, line *taken)
{
    taken->state = TAKEN;
    g->left[taken->side]--;
    g->open -= taken->degree;
    for (int32_t link = taken->first_link; link != NONE; link = g->links[link].next) g->lines[g->links[link].to].degree--;
}

static inline void add_link(graph *g, int32_t from, int32_t to)
{
    g->links[g->link_count] = (line_link){to, g->lines[from].first_link};
    g->lines[from].first_link = g->link_count++;
    g->lines[from].degree++;
}

/* Returns 0 where it is proved that the array has no repair. */
static int add_cells_to(graph *into, const array_info *array, const respare_fault *cell, const respare_fault *end)
{
    graph g = *into; /* a copy stays in registers */
    for (int32_t dead_row = NONE, dead_col = NONE; cell < end; cell++) {
        const int32_t row_number = line_under(array, ROW, cell), col_number = line_under(array, COLUMN, cell);
        if (row_number == dead_row || col_number == dead_col) continue;
        int32_t *row_slot = slot_of(&g, ROW, row_number), *col_slot = slot_of(&g, COLUMN, col_number);
        if (g.lines[*row_slot].state == TAKEN) dead_row = row_number;
        if (g.lines[*col_slot].state == TAKEN) dead_col = col_number;
        if (row_number == dead_row || col_number == dead_col) continue;
        const uint32_t bit = UINT32_C(1) << (col_number & 31);
        int32_t link = g.lines[*row_slot].crosses & bit ? g.lines[*row_slot].first_link : NONE;
        while (link != NONE && g.links[link].to != *col_slot) link = g.links[link].next;
        if (link != NONE) continue;
        if (g.link_count == g.link_limit) return 0;

        const int32_t row = line_in(&g, row_slot, ROW, row_number), col = line_in(&g, col_slot, COLUMN, col_number);
        add_link(&g, row, col);
        add_link(&g, col, row);
        g.lines[row].crosses |= bit;
        g.open++;
        if (g.lines[row].degree <= g.left[COLUMN] && g.lines[col].degree <= g.left[ROW]) continue;
        *into = g;
        take_line(into, &g.lines[g.lines[row].degree > g.left[COLUMN] ? row : col]);
        g = *into;
        if (g.left[ROW] < 0 || g.left[COLUMN] < 0) return 0;
    }
    *into = g;
    return 1;
}

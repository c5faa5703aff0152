/* ---- 1. The device and the die ----------------------------------------------------------------------------------- */
#include "block_table.h"
#include "arrays.h"
#include "die.h"

/* ---- 2. Must-repair, small groups and large tangles -------------------------------------------------------------- */
#include "graph.h"
#include "mixes.h"
#include "matching.h"

/* ---- 3. The search, and weak cells ------------------------------------------------------------------------------- */
#include "weak_cells.h"
#include "network.h"
#include "pricing.h"
#include "line_search.h"

/* ---- 4. The methods in turn, and the functions of repair.h ------------------------------------------------------- */

typedef struct {
    budget budget;
    sorted_die die;
    graph graph;
    mixes mixes;
    matching matching;
    weak_cells weak;
    line_search search;
    respare_fault *weak_left;
    score bound; /* no repair of the arrays so far beats this */
} solver;

/* Joins the parts up and lays their arrays out in the workspace. Returns its size, or 0 for too many faults. */
static size_t assemble(solver *s, void *workspace, const respare_die *die)
{
    if (die->fault_count > INT32_MAX / 16 || die->weak_count > INT32_MAX / 16) return 0;
    const int64_t weak = (int64_t)die->weak_count, cells = (int64_t)die->fault_count + weak;
    const int64_t crossings = MIN(cells, MAX_CROSSINGS), lines = 2 * (crossings + weak) + 1;
    arena from = {workspace, sizeof(double)};
    s->mixes.graph = s->matching.graph = s->search.graph = &s->graph;
    s->search.network.budget = &s->budget;

    RESERVE(&from, s->die.cells, 2 * MEMORY_COUNT);
    RESERVE(&from, s->die.use, COPY_COUNT);
    RESERVE(&from, s->die.runs, cells);
    RESERVE(&from, s->die.replaced, die->prior_count ? cells : 0);
    graph_reserve(&s->graph, &from, crossings, crossings + weak);
    mixes_reserve(&s->mixes, &from, crossings);
    RESERVE(&from, s->matching.queue, lines);
    RESERVE(&from, s->matching.came_from, lines);
    RESERVE(&from, s->matching.row_list, lines);
    RESERVE(&from, s->weak.cells, weak);
    RESERVE(&from, s->weak.seen, INT64_C(1) << (32 - shift_for(weak)));
    RESERVE(&from, s->weak.loads, weak ? lines : 0);
    RESERVE(&from, s->weak_left, weak);
    RESERVE(&from, s->search.network.nodes, lines);
    RESERVE(&from, s->search.network.arcs, lines);
    RESERVE(&from, s->search.network.queue, lines);
    RESERVE(&from, s->search.fewest, lines);
    RESERVE(&from, s->search.splits, lines);
    return (size_t)from.used == from.used ? (size_t)from.used : 0;
}

static int32_t cost_of(const array_info *array, int32_t rows, int32_t cols)
{
    return rows * array->spares[ROW].cost + cols * array->spares[COLUMN].cost;
}

/* Of mixes that cost the same it takes the smallest, or else the one that leaves most of the scarcer spare. */
static int32_t cheapest_mix(const mixes *m, const array_info *array)
{
    int32_t best = NONE, least = INT32_MAX, most_left = 0;
    for (int32_t at = m->last.first; at < m->last.end; at++) {
        const int32_t rows = m->all[at].copies[ROW], cols = m->all[at].copies[COLUMN];
        const int32_t cost = cost_of(array, rows, cols);
        const int32_t scarcer = MIN(m->graph->left[ROW] - rows, m->graph->left[COLUMN] - cols);
        const int32_t left = array->spares[ROW].cost == array->spares[COLUMN].cost ? scarcer : -rows - cols;
        if (cost < least || (cost == least && left >= most_left)) best = at, least = cost, most_left = left;
    }
    return best;
}

/* Returns 0 where it is proved that these cells cannot all be repaired. */
static int add_list(solver *s, const array_info *array, cell_list list, int is_weak)
{
    for (int32_t at = list.first_run; at != NONE; at = s->die.runs[at].next) {
        const run own = s->die.runs[at];
        if (!s->die.has_earlier && !add_cells_to(&s->graph, array, own.start, own.end)) return 0;
        for (const respare_fault *cell = own.start; s->die.has_earlier && cell < own.end; cell++) {
            const int is_under = is_under_earlier(&s->die, array, cell);
            if (is_under ? !is_weak : !add_cells_to(&s->graph, array, cell, cell + 1)) return 0;
        }
    }
    return 1;
}

/* Marks the lines of the cheapest repair of an array's faults, and perhaps of its weak cells too. */
static outcome cover_cells(solver *s, int32_t memory, int with_weak, score *bound)
{
    const array_info *array = &ARRAYS[memory];
    const cell_list faults = s->die.cells[2 * memory], weak = s->die.cells[2 * memory + 1];
    const int32_t rows = free_copies(&s->die, &array->spares[ROW]), cols = free_copies(&s->die, &array->spares[COLUMN]);
    graph *g = &s->graph;
    graph_clear(g);
    begin_array(g, rows, cols, (int64_t)faults.count + weak.count, weak.count);
    if (!add_list(s, array, faults, 0) || (with_weak && !add_list(s, array, weak, 1))) return INFEASIBLE;

    s->mixes.count = s->mixes.hub_count = s->weak.count = 0;
    outcome found = find_mixes(&s->mixes, (span){1, g->line_count}, g->open);
    if (found == OPTIMAL) choose_mix(&s->mixes, cheapest_mix(&s->mixes, array), (span){0, g->link_count});
    if (found == UNDECIDED) found = match_lines(&s->matching, array->spares[ROW].cost - array->spares[COLUMN].cost);
    if (found != UNDECIDED) return found;
    bound->cost = cost_of(array, rows - g->left[ROW], cols - g->left[COLUMN]);
    begin_search(&s->search, array, &s->weak);
    return search_for_cost(&s->search, &s->matching, bound);
}

/* Gives out copies for the lines that are not OPEN, and lists the weak cells that those leave. */
static void add_repairs(const solver *s, const array_info *array, respare_result *result)
{
    const line *lines = s->graph.lines;
    int32_t next[2] = {0, 0}, *used = s->matching.queue, count = 0;
    for (int32_t at = 1; at < s->graph.line_count; at++) used[count] = at, count += lines[at].state != OPEN;
    for (int32_t at = 0; at < count; at++) {
        const line *own = &lines[used[at]];
        const spare_info *spare = &array->spares[own->side];
        const int32_t address = own->number * spare->lines, row = address * !own->side;
        while (uses_of(&s->die, spare)[next[own->side]] != FREE) next[own->side]++;
        result->repairs[result->repair_count++] =
            (respare_repair){spare->block, next[own->side]++, spare->memory, row, address - row, NULL};
        result->cost += spare->cost;
    }
    for (const weak_cell *cell = s->weak.cells; cell < s->weak.cells + s->weak.count; cell++) {
        if (lines[cell->lines[ROW]].state != OPEN || lines[cell->lines[COLUMN]].state != OPEN) continue;
        s->weak_left[result->weak_count++] = *cell->cell;
    }
}

static outcome repair_array(solver *s, int32_t memory, respare_result *result)
{
    const array_info *array = &ARRAYS[memory];
    const cell_list weak = s->die.cells[2 * memory + 1];
    score bound = {0, 0};
    const outcome of_all = cover_cells(s, memory, 1, &bound);
    const int leaves_weak = of_all > FEASIBLE && weak.count;
    outcome found = leaves_weak ? cover_cells(s, memory, 0, &bound) : of_all;
    if (found > FEASIBLE) return found;
    if (weak.count) read_weak_cells(&s->weak, &s->graph, &s->die, array, weak);
    if (leaves_weak) {
        thin_lines(&s->weak, &s->graph);
        begin_search(&s->search, array, &s->weak);
        found = search_for_weak(&s->search);
    }

    score own = {-result->weak_count, -result->cost};
    add_repairs(s, array, result);
    own = (score){own.weak + result->weak_count, own.cost + result->cost};
    /* What the search did not count is left by every repair. */
    bound = leaves_weak ? (score){own.weak - s->search.best.weak + s->search.floor, 0} : (score){own.weak, bound.cost};
    if (found == OPTIMAL || !beats(bound, own)) found = OPTIMAL, bound = own;
    s->bound = (score){s->bound.weak + bound.weak, s->bound.cost + bound.cost};
    return found;
}

static respare_status repair_arrays(solver *s, respare_result *result)
{
    outcome worst = OPTIMAL;
    s->bound = (score){0, 0};
    for (int32_t memory = 0; memory < MEMORY_COUNT && worst != INFEASIBLE; memory++) {
        if (!s->die.cells[2 * memory].count && !s->die.cells[2 * memory + 1].count) continue;
        const outcome own = repair_array(s, memory, result);
        worst = MAX(worst, own);
    }
    result->steps = s->budget.steps;
    result->optimal = worst == OPTIMAL;
    result->weak = s->weak_left;
    const int on_weak = s->bound.weak < result->weak_count;
    if (worst == FEASIBLE) result->bound_on = on_weak ? RESPARE_ON_WEAK : RESPARE_ON_COST;
    if (worst == FEASIBLE) result->bound = (int32_t)(on_weak ? s->bound.weak : s->bound.cost);
    if (worst <= FEASIBLE) return RESPARE_REPAIRED;
    result->cost = result->repair_count = result->weak_count = 0;
    return worst == INFEASIBLE ? RESPARE_UNREPAIRABLE : RESPARE_UNSOLVED;
}

respare_status respare_solve_die(const respare_die *die, uint64_t max_steps, void *workspace, size_t workspace_size,
                                 respare_result *result)
{
    solver s;
    result->optimal = result->cost = result->repair_count = result->ecc_count = result->weak_count = result->bound = 0;
    result->bound_on = RESPARE_NO_BOUND;
    result->ecc = result->weak = NULL;
    result->steps = 0;
    const size_t needed = workspace && (uintptr_t)workspace % sizeof(double) == 0 ? assemble(&s, workspace, die) : 0;
    if (!needed || needed > workspace_size) return result->status = RESPARE_BAD_WORKSPACE;
    s.budget = (budget){0, max_steps};
    result->status = sort_die(&s.die, die);
    result->optimal = result->status == RESPARE_GOOD;
    if (result->status == RESPARE_UNSOLVED) result->status = repair_arrays(&s, result);
    return result->status;
}

size_t respare_die_workspace_size(const respare_die *die)
{
    solver s;
    return assemble(&s, NULL, die);
}

respare_status respare_solve(const respare_fault *faults, size_t fault_count, uint64_t max_steps, void *workspace,
                             size_t workspace_size, respare_result *result)
{
    const respare_die die = {.faults = faults, .fault_count = fault_count};
    return respare_solve_die(&die, max_steps, workspace, workspace_size, result);
}

size_t respare_workspace_size(size_t fault_count)
{
    return respare_die_workspace_size(&(respare_die){.fault_count = fault_count});
}

/* One cell more than the other side has copies forces a line, and one cell spoils a copy. */
size_t respare_expand_line(respare_fault whole, respare_fault *cells, size_t room)
{
    const int is_row = whole.col == RESPARE_WHOLE, block = whole.block;
    int32_t *along = is_row ? &whole.col : &whole.row, count = 1, step = 1;
    if (is_row != (whole.row == RESPARE_WHOLE) && block >= 0 && block < RESPARE_BLOCK_COUNT) {
        const spare_info *spare = block < MEMORY_COUNT ? &ARRAYS[block].spares[is_row] : SPARES[block - MEMORY_COUNT];
        const respare_block *own = &respare_blocks[block], *memory = &respare_blocks[spare->memory];
        step = spare->side == is_row ? spare->lines : is_row ? memory->cols : memory->rows;
        count = MIN((is_row ? own->cols : own->rows) / step, spare->count + 1);
        *along = 0;
    }
    for (size_t at = 0; at < (size_t)count && at < room; at++, *along += step) cells[at] = whole;
    return (size_t)count;
}

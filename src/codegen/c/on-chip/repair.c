#include "opening.h"
#include "repair.h"

#include "memset.h"
#include "analyser.h"
#include "blocks.h"

enum { NONE = -1 };

/* A memory, or a block of one, with its own rows and columns. */
typedef struct {
    area reach;
    spare_lines lines[2];
} array;

typedef struct {
    analyser analyser;
    uint8_t faulty[COPY_COUNT + 1];
    uint8_t done[POOL_COUNT + 1];
} solver;

static int contains(area in, respare_fault cell)
{
    return cell.block == in.memory && cell.col >= in.x && cell.col - in.x < in.width && cell.row >= in.y &&
           cell.row - in.y < in.height;
}

static array array_at(respare_fault cell)
{
    const respare_block *memory = &respare_blocks[cell.block];
    const spare_lines *found[2] = {NULL, NULL};
    area reach = {cell.block, 0, 0, memory->cols, memory->rows};
    for (int32_t at = 0; at < SPARE_LINES_COUNT; at++) {
        if (!contains(SPARE_LINES[at].reach, cell)) continue;
        found[SPARE_LINES[at].kind] = &SPARE_LINES[at];
        reach = SPARE_LINES[at].reach;
    }
    const spare_lines no_rows = {reach, ROW, reach.width, 1, 0, 1, NONE};
    const spare_lines no_columns = {reach, COLUMN, 1, reach.height, 0, 1, NONE};
    return (array){reach, {found[ROW] ? *found[ROW] : no_rows, found[COLUMN] ? *found[COLUMN] : no_columns}};
}

/* Lines are numbered in reading order. */
static int32_t address_of(const spare_lines *lines, respare_fault cell)
{
    const area in = lines->reach;
    return (cell.row - in.y) / lines->height * (in.width / lines->width) + (cell.col - in.x) / lines->width;
}

/* Lists the copies that hold no fault, and returns how many there are. */
static int list_healthy(const solver *s, int32_t pool, respare_repair *copies)
{
    int count = 0;
    for (int32_t spare = 0; spare < RESPARE_SPARE_COUNT; spare++) {
        for (int32_t index = 0; SPARES[spare].pool == pool && index < SPARES[spare].count; index++) {
            if (s->faulty[SPARES[spare].first_copy + index]) continue;
            copies[count++] = (respare_repair){.spare = RESPARE_MEMORY_COUNT + spare, .index = index};
        }
    }
    return count;
}

static outcome repair_array(solver *s, const array *in, const respare_fault *cell, const respare_fault *end,
                            effort *work, respare_result *result)
{
    const spare_lines *rows = &in->lines[ROW], *columns = &in->lines[COLUMN];
    respare_repair copies[2][(MAX_ROWS > MAX_COLUMNS ? MAX_ROWS : MAX_COLUMNS) + 1];
    int used[2] = {0, 0};

    analyser_begin(&s->analyser, list_healthy(s, rows->pool, copies[ROW]),
                   list_healthy(s, columns->pool, copies[COLUMN]), columns->cost < rows->cost ? COLUMN : ROW);
    for (; cell < end; cell++) {
        if (!contains(in->reach, *cell)) continue;
        if (!analyser_add(&s->analyser, (fault){{address_of(rows, *cell), address_of(columns, *cell)}})) break;
    }
    const outcome found = analyser_finish(&s->analyser, work);
#if HAS_ECC
    /* Where ECC might keep some faults, it proves nothing that the spares fall short. */
    if (found > FEASIBLE && WITH_ECC[in->reach.memory]) return UNKNOWN;
#endif
    if (found > FEASIBLE) return found;

    for (int at = 0; at < s->analyser.repair.count; at++) {
        const line taken = s->analyser.repair.lines[at];
        const spare_lines *lines = &in->lines[taken.kind];
        const int32_t across = in->reach.width / lines->width;
        respare_repair repair = copies[taken.kind][used[taken.kind]++];
        repair.memory = in->reach.memory;
        repair.row = in->reach.y + taken.address / across * lines->height;
        repair.col = in->reach.x + taken.address % across * lines->width;
        result->repairs[result->repair_count++] = repair;
        result->cost += lines->cost;
    }
    return found;
}

/* Marks the faulty copies. 0 where a fault lies outside its block. */
static int check_faults(solver *s, const respare_fault *cell, const respare_fault *end)
{
    for (; cell < end; cell++) {
        if (cell->block < 0 || cell->block >= RESPARE_BLOCK_COUNT) return 0;
        const respare_block *block = &respare_blocks[cell->block];
        if (!contains((area){cell->block, 0, 0, block->cols, block->rows}, *cell)) return 0;
        if (cell->block < RESPARE_MEMORY_COUNT) continue;
        const spare_info *spare = &SPARES[cell->block - RESPARE_MEMORY_COUNT];
        const int stacks_down = spare->width >= spare->height;
        s->faulty[spare->first_copy + (stacks_down ? cell->row / spare->height : cell->col / spare->width)] = 1;
    }
    return 1;
}

/* Arrays go in the order of their first faults. */
static respare_status repair_die(solver *s, const respare_fault *cell, const respare_fault *end, effort *work,
                                 respare_result *result)
{
    outcome worst = OPTIMAL;
    int failing = 0;
    for (; cell < end && worst != INFEASIBLE; cell++) {
        if (cell->block >= RESPARE_MEMORY_COUNT) continue;
        const array in = array_at(*cell);
        const int32_t pool = in.lines[in.lines[ROW].pool == NONE ? COLUMN : ROW].pool;
        if (pool != NONE && s->done[pool]) continue;
        if (pool != NONE) s->done[pool] = 1;
        const outcome own = repair_array(s, &in, cell, end, work, result);
        if (own > worst) worst = own;
        failing = 1;
    }
    result->optimal = worst == OPTIMAL;
    if (worst <= FEASIBLE) return failing ? RESPARE_REPAIRED : RESPARE_GOOD;
    result->cost = result->repair_count = 0;
    return worst == INFEASIBLE ? RESPARE_UNREPAIRABLE : RESPARE_UNSOLVED;
}

size_t respare_workspace_size(size_t fault_count)
{
    (void)fault_count;
    return sizeof(solver);
}

respare_status respare_solve(const respare_fault *faults, size_t fault_count, uint64_t max_steps, void *workspace,
                             size_t workspace_size, respare_result *result)
{
    solver *s = workspace;
    const respare_fault *end = fault_count ? faults + fault_count : faults;
    effort work = {0, max_steps, 0};

    memset(result, 0, offsetof(respare_result, repairs));
    if (!workspace || (uintptr_t)workspace % sizeof(double) || workspace_size < sizeof *s) {
        return result->status = RESPARE_BAD_WORKSPACE;
    }
    memset(s->faulty, 0, sizeof s->faulty);
    memset(s->done, 0, sizeof s->done);
    if (!check_faults(s, faults, end)) return result->status = RESPARE_BAD_FAULT;
    result->status = repair_die(s, faults, end, &work, result);
    result->steps = work.steps;
    return result->status;
}

#include "whole_lines.h"
#include "fuses.h"

/* First fit: each failing cell that is still bare takes the first copy that may legally cover it. */
#include "repair.h"

#include "device.h"

typedef struct {
    seat copies[COPIES + 1];
    seat seats[RESPARE_SPARE_COUNT + 1]; /* of each spare's first copy, for constraints that name it */
    char faulty[COPIES + 1];
} state;

/* Every cell of the line stands for it. */
size_t respare_expand_line(respare_fault line, respare_fault *cells, size_t room)
{
    const int is_row = line.col == RESPARE_WHOLE;
    const int32_t length = is_row ? respare_blocks[line.block].cols : respare_blocks[line.block].rows;
    for (int32_t at = 0; at < length && (size_t)at < room; at++) {
        cells[at] = (respare_fault){line.block, is_row ? line.row : at, is_row ? at : line.col};
    }
    return (size_t)length;
}

size_t respare_workspace_size(size_t fault_count)
{
    (void)fault_count;
    return sizeof(state);
}

static void put(state *s, int32_t spare, int32_t index, seat at)
{
    s->copies[SPARE[spare].first_copy + index] = at;
    if (index == 0) s->seats[spare] = at;
}

static int legal(const state *s)
{
    for (int32_t c = 0; c < CONSTRAINTS; c++) {
        int32_t source = CONSTRAINT[c].source, target = CONSTRAINT[c].target;
        for (int32_t i = 0; i < SPARE[source].count; i++) {
            for (int32_t j = 0; j < SPARE[target].count; j++) {
                const seat *a = &s->copies[SPARE[source].first_copy + i], *b = &s->copies[SPARE[target].first_copy + j];
                int paired = CONSTRAINT[c].same_index ? i == j : a != b;
                if (paired && a->memory != NOWHERE && b->memory != NOWHERE && !holds(c, a, b, s->seats)) return 0;
            }
        }
    }
    return 1;
}

static int covered(const state *s, respare_fault fault)
{
    for (int32_t spare = 0; spare < RESPARE_SPARE_COUNT; spare++) {
        for (int32_t i = 0; i < SPARE[spare].count; i++) {
            seat at = s->copies[SPARE[spare].first_copy + i];
            if (at.memory == fault.block && fault.col >= at.x && fault.col < at.x + SPARE[spare].width &&
                fault.row >= at.y && fault.row < at.y + SPARE[spare].height)
                return 1;
        }
    }
    return 0;
}

/* Tries one copy at every position over the fault. */
static int try_copy(state *s, int32_t placement, int32_t index, respare_fault fault, respare_result *result)
{
    int32_t spare = PLACEMENT[placement].spare, width = SPARE[spare].width, height = SPARE[spare].height;
    respare_block memory = respare_blocks[fault.block];
    for (int32_t y = fault.row < height ? 0 : fault.row - height + 1; y <= fault.row && y <= memory.rows - height; y++) {
        for (int32_t x = fault.col < width ? 0 : fault.col - width + 1; x <= fault.col && x <= memory.cols - width; x++) {
            result->steps++;
            if (!allows(placement, x, y)) continue;
            put(s, spare, index, (seat){fault.block, x, y});
            if (legal(s)) {
                result->repairs[result->repair_count++] = (respare_repair){RESPARE_MEMORY_COUNT + spare, index, fault.block, y, x, NULL};
                result->cost += SPARE[spare].cost;
                return 1;
            }
            put(s, spare, index, (seat){NOWHERE, 0, 0});
        }
    }
    return 0;
}

static int cover(state *s, respare_fault fault, uint64_t max_steps, respare_result *result)
{
    for (int32_t rank = 0; rank < RESPARE_SPARE_COUNT; rank++) {
        for (int32_t p = 0, spare = ORDER[rank]; p < PLACEMENTS; p++) {
            if (PLACEMENT[p].spare != spare || PLACEMENT[p].memory != fault.block) continue;
            for (int32_t i = 0; i < SPARE[spare].count && result->steps <= max_steps; i++) {
                int32_t copy = SPARE[spare].first_copy + i;
                if (!s->faulty[copy] && s->copies[copy].memory == NOWHERE && try_copy(s, p, i, fault, result)) return 1;
            }
        }
    }
    return 0;
}

static respare_status solve(state *s, const respare_fault *faults, size_t count, uint64_t max_steps, respare_result *result)
{
    respare_status status = RESPARE_GOOD;
    for (int32_t spare = 0; spare < RESPARE_SPARE_COUNT; spare++) {
        for (int32_t i = 0; i < SPARE[spare].count; i++) {
            put(s, spare, i, SPARE[spare].placed);
            s->faulty[SPARE[spare].first_copy + i] = 0;
        }
    }
    for (const respare_fault *f = faults; f != faults + count; f++) {
        int32_t spare = f->block - RESPARE_MEMORY_COUNT;
        if (f->block < 0 || f->block >= RESPARE_BLOCK_COUNT || f->row < 0 || f->col < 0 ||
            f->row >= respare_blocks[f->block].rows || f->col >= respare_blocks[f->block].cols)
            return RESPARE_BAD_FAULT;
        /* Copies stack one way only, so one of the two quotients is 0. */
        if (spare >= 0) s->faulty[SPARE[spare].first_copy + f->row / SPARE[spare].height + f->col / SPARE[spare].width] = 1;
    }
    for (const respare_fault *f = faults; f != faults + count; f++) {
        if (f->block >= RESPARE_MEMORY_COUNT) continue;
        /* Giving up proves nothing, so the die is never called unrepairable. */
        if (!covered(s, *f) && !cover(s, *f, max_steps, result)) return RESPARE_UNSOLVED;
        status = RESPARE_REPAIRED;
    }
    return status == RESPARE_GOOD || legal(s) ? status : RESPARE_UNSOLVED;
}

respare_status respare_solve(const respare_fault *faults, size_t fault_count, uint64_t max_steps,
                             void *workspace, size_t workspace_size, respare_result *result)
{
    int fits = workspace && workspace_size >= sizeof(state) && (uintptr_t)workspace % sizeof(int64_t) == 0;
    result->cost = result->repair_count = result->ecc_count = 0;
    result->steps = 0;
    result->status = fits ? solve(workspace, faults, fault_count, max_steps, result) : RESPARE_BAD_WORKSPACE;
    result->optimal = result->status == RESPARE_GOOD;
    if (result->status != RESPARE_REPAIRED) result->cost = result->repair_count = 0;
    return result->status;
}

/*
 * minimised-tree (Cho, Kang and Kang 2010), for an on-chip controller. It stores 2RC faults for R spare rows and
 * C spare columns, however many the test finds, and recurses once for each spare at most.
 *
 * For each array: analyser_begin, analyser_add for each fault as the test finds it, then analyser_finish.
 * On OPTIMAL or FEASIBLE the lines to replace are in `repair`.
 */
#ifndef RESPARE_ANALYSER_H
#define RESPARE_ANALYSER_H

#include "lines.h"

typedef struct {
    fault at;
    uint8_t on_line[2]; /* the open faults on its row and on its column */
    uint8_t covered_by; /* the number of the line over it, from 1; 0 while it is open */
} entry;

typedef struct {
    draft repair;
    entry store[2 * MAX_ROWS * MAX_COLUMNS + 1]; /* one more, for the fault that has just come */
    int stored, open;
    int lost;
} analyser;

/* Counts a fault in, or with -1 out. */
static inline void recount(analyser *a, fault f, int change)
{
    a->open += change;
    for (entry *e = a->store; e < a->store + a->stored; e++) {
        for (int kind = ROW; kind <= COLUMN; kind++) {
            if (e->at.address[kind] == f.address[kind]) e->on_line[kind] = (uint8_t)(e->on_line[kind] + change);
        }
    }
}

static inline int replace(analyser *a, fault f, int kind)
{
    if (!take(&a->repair, f, kind)) return 0;
    for (entry *e = a->store; e < a->store + a->stored; e++) {
        if (e->covered_by || e->at.address[kind] != f.address[kind]) continue;
        e->covered_by = a->repair.count;
        recount(a, e->at, -1);
    }
    return 1;
}

/* Takes back all but the first `count` lines. */
static inline void undo(analyser *a, int count)
{
    while (a->repair.count > count) a->repair.left[a->repair.lines[--a->repair.count].kind]++;
    for (entry *e = a->store; e < a->store + a->stored; e++) {
        if (e->covered_by <= count) continue;
        e->covered_by = 0;
        recount(a, e->at, 1);
    }
}

/* Replaces each line with more faults than there are spares left to cross it. 0 where no repair exists. */
static inline int must_repair(analyser *a)
{
    const uint8_t *left = a->repair.left;
    for (int at = 0; at < a->stored;) {
        const entry *e = &a->store[at++];
        const int row_forced = e->on_line[ROW] > left[COLUMN], column_forced = e->on_line[COLUMN] > left[ROW];
        if (e->covered_by || !(row_forced || column_forced)) continue;
        if (!replace(a, e->at, row_forced ? ROW : COLUMN)) return 0;
        at = 0;
    }
    return 1;
}

/* What is open shares no line, so any spare will do. */
static inline int give_leftovers(analyser *a)
{
    if (a->open > a->repair.left[ROW] + a->repair.left[COLUMN]) return 0;
    for (const entry *e = a->store; e < a->store + a->stored; e++) {
        if (!e->covered_by) replace(a, e->at, any_spare(&a->repair));
    }
    return 1;
}

/* Branches on the first open fault that shares a line, the fuller line first. */
static inline outcome descend(analyser *a, effort *work)
{
    const int count = a->repair.count;
    const entry *e = a->store, *end = a->store + a->stored;
    while (e < end && (e->covered_by || (e->on_line[ROW] < 2 && e->on_line[COLUMN] < 2))) e++;
    if (e == end) return give_leftovers(a) ? FEASIBLE : INFEASIBLE;

    int kind = e->on_line[COLUMN] > e->on_line[ROW] ? COLUMN : ROW;
    for (int tried = 0; tried < 2; tried++, kind = crossing(kind)) {
        work->steps += 1 + (uint64_t)a->open;
        if (work->steps > work->max_steps) return UNKNOWN;
        const outcome below = replace(a, e->at, kind) && must_repair(a) ? descend(a, work) : INFEASIBLE;
        if (below != INFEASIBLE) return below;
        undo(a, count);
        work->backtracks++;
    }
    return INFEASIBLE;
}

static inline void analyser_begin(analyser *a, int rows, int columns, int preferred)
{
    draft_begin(&a->repair, rows, columns, preferred);
    a->stored = a->open = a->lost = 0;
}

/* Returns 0 once the array is lost, so that the test can stop. */
static inline int analyser_add(analyser *a, fault f)
{
    entry added = {f, {0, 0}, 0};
    int kept = 0;
    if (a->lost) return 0;
    if (is_covered(&a->repair, f)) return 1;
    for (const entry *e = a->store; e < a->store + a->stored; e++) {
        if (is_same(e->at, f)) return 1;
        for (int kind = ROW; kind <= COLUMN; kind++) {
            if (e->at.address[kind] == f.address[kind]) added.on_line[kind]++;
        }
    }
    a->store[a->stored++] = added;
    recount(a, f, 1);
    /* After must-repair no row has more faults than there are columns left, nor the other way round. */
    a->lost = !must_repair(a) || a->open > 2 * a->repair.left[ROW] * a->repair.left[COLUMN];
    for (int at = 0; at < a->stored; at++) {
        if (!a->store[at].covered_by) a->store[kept++] = a->store[at];
    }
    a->stored = kept;
    return !a->lost;
}

static inline outcome analyser_finish(analyser *a, effort *work)
{
    if (a->lost) return INFEASIBLE;
    if (a->open == 0) return OPTIMAL;
    const outcome found = descend(a, work);
    return found == INFEASIBLE && work->steps > work->max_steps ? UNKNOWN : found;
}

#endif

/*
 * esp: ESP-style pivoting, for an on-chip controller. It stores one fault for each spare, and never searches.
 *
 * For each array: analyser_begin, analyser_add for each fault as the test finds it, then analyser_finish.
 * On FEASIBLE the lines to replace are in `repair`.
 */
#ifndef RESPARE_ANALYSER_H
#define RESPARE_ANALYSER_H

#include "lines.h"

typedef struct {
    draft repair;
    fault pivots[MAX_ROWS + MAX_COLUMNS + 1];
    uint8_t pivot_count, spare_count;
    outcome state;
} analyser;

static inline void analyser_begin(analyser *a, int rows, int columns, int preferred)
{
    draft_begin(&a->repair, rows, columns, preferred);
    a->pivot_count = 0;
    a->spare_count = (uint8_t)(rows + columns);
    a->state = FEASIBLE;
}

/* Returns 0 once the array is lost, so that the test can stop. */
static inline int analyser_add(analyser *a, fault f)
{
    int shares[2] = {0, 0};
    if (a->state != FEASIBLE) return 0;
    if (is_covered(&a->repair, f)) return 1;
    for (int at = 0; at < a->pivot_count; at++) {
        if (is_same(f, a->pivots[at])) return 1;
        for (int kind = ROW; kind <= COLUMN; kind++) shares[kind] |= f.address[kind] == a->pivots[at].address[kind];
    }
    if (shares[ROW] || shares[COLUMN]) {
        if (!take(&a->repair, f, shares[ROW] ? ROW : COLUMN)) a->state = UNKNOWN;
    } else {
        /* No two pivots share a line, so each needs a spare of its own. */
        a->pivots[a->pivot_count++] = f;
        if (a->pivot_count > a->spare_count) a->state = INFEASIBLE;
    }
    return a->state == FEASIBLE;
}

static inline outcome analyser_finish(analyser *a, effort *work)
{
    (void)work;
    for (int at = 0; at < a->pivot_count && a->state == FEASIBLE; at++) {
        if (is_covered(&a->repair, a->pivots[at])) continue;
        if (!take(&a->repair, a->pivots[at], any_spare(&a->repair))) a->state = UNKNOWN;
    }
    return a->state;
}

#endif

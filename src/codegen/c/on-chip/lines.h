/* What the analysers share. To them a fault is no more than the addresses of the row and the column that cross there. */
#ifndef RESPARE_LINES_H
#define RESPARE_LINES_H

#include "arrays.h"

/* From the best to the worst. Only INFEASIBLE proves that the spares cannot repair the array. */
typedef enum { OPTIMAL, FEASIBLE, UNKNOWN, INFEASIBLE } outcome;

typedef struct {
    uint64_t steps, max_steps;
    uint64_t backtracks; /* the branches that a tree search has taken back */
} effort;

/* Indexed by ROW and COLUMN. */
typedef struct {
    int32_t address[2];
} fault;

typedef struct {
    int32_t address;
    uint8_t kind;
} line;

/* The lines replaced so far, in order, and the spares left. */
typedef struct {
    line lines[MAX_ROWS + MAX_COLUMNS + 1];
    uint8_t count;
    uint8_t left[2];
    uint8_t preferred; /* the kind for a fault that can take either */
} draft;

static inline int crossing(int kind)
{
    return kind == ROW ? COLUMN : ROW;
}

static inline void draft_begin(draft *d, int rows, int columns, int preferred)
{
    d->count = 0;
    d->left[ROW] = (uint8_t)rows;
    d->left[COLUMN] = (uint8_t)columns;
    d->preferred = (uint8_t)preferred;
}

static inline int is_same(fault a, fault b)
{
    return a.address[ROW] == b.address[ROW] && a.address[COLUMN] == b.address[COLUMN];
}

static inline int is_covered(const draft *d, fault f)
{
    for (int at = 0; at < d->count; at++) {
        if (f.address[d->lines[at].kind] == d->lines[at].address) return 1;
    }
    return 0;
}

/* Replaces a line through a fault. 0 where no spare of that kind is left. */
static inline int take(draft *d, fault f, int kind)
{
    if (d->left[kind] == 0) return 0;
    d->left[kind]--;
    d->lines[d->count++] = (line){f.address[kind], (uint8_t)kind};
    return 1;
}

static inline int any_spare(const draft *d)
{
    return d->left[d->preferred] > 0 ? d->preferred : crossing(d->preferred);
}

#endif

#include "stored_faults.h"

/* How long the solver's arrays must be for a die. */

typedef struct {
    int64_t cells, faults; /* those of the die, and those that are stored at one time */
    int64_t sites, ways, picks, options, counters, rows, entries, tableau_cells;
    int64_t leavable_faults, leavable_sites; /* faults and sites where faults may be left, to ECC or as weak; else 0 */
    int64_t earlier, narrowings;
} capacity;

/* All that the size of the workspace depends on. */
typedef struct {
    size_t cells, earlier;
    int has_weak;
} die_size;

/* What a method does with the faults under a forced site, and with those that it does not cover. */
typedef enum { COVERS_ALL, USES_ECC, KEEPS_ALL } method_kind;

/* Returns 0 where the arrays would be too long for 32-bit indices. */
static int capacity_for(die_size size, method_kind method, capacity *room)
{
    const int64_t longest = INT32_MAX / 8;
    const int may_leave_any = size.has_weak || method == USES_ECC;
    const int stores_few = method == COVERS_ALL && !size.has_weak && !size.earlier;
    if (size.cells > (size_t)longest || size.earlier > (size_t)longest) return 0;
    const int64_t cells = (int64_t)size.cells, faults = stores_few ? MIN(cells, MOST_STORED + INT64_C(1)) : cells;
    room->earlier = (int64_t)size.earlier;
    const int64_t ceiling = cells * MAX_ENTRIES_PER_FAULT + MAX_EXTRA_ENTRIES;
    room->cells = cells;
    room->faults = faults;
    room->sites = MIN(faults * SITES_PER_FAULT, ceiling);
    room->leavable_faults = may_leave_any ? faults : 0;
    room->leavable_sites = may_leave_any ? MAX(room->sites, faults) : 0;
    room->ways = MIN(MOST_BANKS, cells) * (1 + MAX_WAYS_PER_BANK);
    room->options = MAX(room->ways, MIN(faults * (OPTIONS_PER_FAULT + may_leave_any), ceiling));
    if (room->options > longest) return 0;
    const int64_t picks_of_ways = MIN(MAX_PICKS_PER_FAULT * cells, PICKS_PER_WAY * room->ways);
    room->picks = MAX(picks_of_ways, MIN(room->options, COPY_COUNT));
    room->counters = room->options * QUOTAS_PER_OPTION;
    if (room->counters > longest) return 0;
    room->rows = faults + room->sites + room->counters + FIXED_ROWS + (may_leave_any ? faults + 1 : 0);
    room->entries = room->options * (1 + ROWS_PER_OPTION) + MAX_CUTS * MIN(room->options, MAX_CONSTRAINED_OPTIONS);
    if (may_leave_any) room->entries += room->options + 3 * faults;
    /* The program that chooses a way for each bank. */
    room->rows += MOST_BANKS ? MOST_BANKS + QUOTA_COUNT : 0;
    room->entries += picks_of_ways * (1 + QUOTAS_PER_OPTION);
    /* Each narrows a variable by 1 or more. An option has one unit to lose, and adds to each of its stocks. */
    room->narrowings = 2 * room->options + room->counters + room->leavable_faults;
    room->tableau_cells = MIN(room->rows * room->options, stores_few ? (int64_t)FITTED_TABLEAU_CELLS : (int64_t)MAX_TABLEAU_CELLS);
    return room->entries <= INT32_MAX;
}

/* How long the solver's arrays must be for a die. */

typedef struct {
    int64_t faults, sites, ways, options, counters, rows, entries, tableau_cells;
    int64_t leavable_faults, leavable_sites; /* the first two where faults may be left, to ECC or as weak; else 0 */
    int64_t earlier, narrowings;
} capacity;

/* All that the size of the workspace depends on. */
typedef struct {
    size_t cells, earlier;
    int has_weak;
} die_size;

/* Returns 0 where the arrays would be too long for 32-bit indices. */
static int capacity_for(die_size size, int uses_ecc, capacity *room)
{
    const int64_t longest = INT32_MAX / 8;
    const int may_leave_any = size.has_weak || uses_ecc;
    if (size.cells > (size_t)longest || size.earlier > (size_t)longest) return 0;
    const int64_t faults = (int64_t)size.cells;
    room->earlier = (int64_t)size.earlier;
    const int64_t ceiling = faults * MAX_ENTRIES_PER_FAULT + MAX_EXTRA_ENTRIES;
    room->faults = faults;
    room->sites = MIN(faults * SITES_PER_FAULT, ceiling);
    room->leavable_faults = may_leave_any ? faults : 0;
    room->leavable_sites = may_leave_any ? MAX(room->sites, faults) : 0;
    room->ways = MIN(MOST_BANKS, faults) * (1 + MAX_WAYS_PER_BANK);
    room->options = MAX(room->ways, MIN(faults * (OPTIONS_PER_FAULT + may_leave_any), ceiling));
    if (room->options > longest) return 0;
    room->counters = room->options * QUOTAS_PER_OPTION;
    if (room->counters > longest) return 0;
    room->rows = faults + room->sites + room->counters + FIXED_ROWS + (may_leave_any ? faults + 1 : 0);
    room->entries = room->options * (1 + ROWS_PER_OPTION) + MAX_CUTS * MIN(room->options, MAX_CONSTRAINED_OPTIONS);
    if (may_leave_any) room->entries += room->options + 3 * faults;
    /* Each narrows a variable by 1 or more. An option has one unit to lose, and adds to each of its stocks. */
    room->narrowings = 2 * room->options + room->counters + room->leavable_faults;
    room->tableau_cells = MIN(room->rows * room->options, MAX_TABLEAU_CELLS);
    return room->entries <= INT32_MAX;
}

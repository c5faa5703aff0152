/* Placing the fullest lines first. */

/* A spare counts as a row if it is at least as wide as it is high, and otherwise as a column. */
enum { ROWS = 1, COLUMNS = 2 };

/* The fuller, then the cheaper, then the more local. */
static int is_better(const partial_repair *r, int32_t a, int32_t b)
{
    const pool_info *first = &POOLS[pool_of(r, a)], *second = &POOLS[pool_of(r, b)];
    if (gain_of(r, a) != gain_of(r, b)) return gain_of(r, a) > gain_of(r, b);
    return first->cost != second->cost ? first->cost < second->cost : first->reach < second->reach;
}

/* Places the fullest legal line, again and again, while one has more than `above` open faults. */
static void place_fullest(partial_repair *r, int lines, int32_t above)
{
    while (r->open_count && !budget_spent(r->budget)) {
        int32_t best = NONE;
        spend(r, r->candidates.count);
        for (int32_t candidate = 0; candidate < r->candidates.count; candidate++) {
            if (gain_of(r, candidate) <= above) continue;
            const shape_info *shape = &SHAPES[r->candidates.map.sites.items[r->candidates.site_of[candidate]].a];
            if (!(lines & (shape->width >= shape->height ? ROWS : COLUMNS))) continue;
            if ((best == NONE || is_better(r, candidate, best)) && is_legal(r, candidate)) best = candidate;
        }
        if (best == NONE) return;
        place(r, best);
    }
}

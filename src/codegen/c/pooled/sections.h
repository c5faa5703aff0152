/*
 * Repairs an array one of whose sides comes in equal groups that each share some address bits. The lines with the same
 * such bits are a section, which needs a group for every so many of its repairs. Each line that crosses from one section
 * into another is tried both ways. Then the sections share only the counts of groups and of the other side's copies.
 */

enum { MOST_BRIDGES = 10, NO_REPAIR = INT32_MAX / 2 };

/* Where a section's cells, lines and links start. They run up to the next one's. */
typedef struct {
    int32_t cell, line, link;
    int32_t taken; /* its grouped lines that are no choice */
    span mixes;
} section;

typedef struct {
    pooling *pooling;
    const array_info *array;
    budget *budget;
    respare_fault *cells;
    section *sections;
    line *saved;
    int32_t *fewest; /* by sections so far, groups and copies of the other side: the fewest grouped lines */
    int32_t bridges[MOST_BRIDGES], bridge_count;
    int32_t groups, size, others; /* the stocks */
    int32_t best;                 /* the cheapest place in the last table of `fewest` */
} sectioning;

static void sectioning_reserve(sectioning *s, arena *from, int64_t faults)
{
    RESERVE(from, s->cells, faults);
    RESERVE(from, s->sections, MOST_SECTIONS + 1);
    RESERVE(from, s->saved, 2 * MIN(faults, MAX_CROSSINGS) + 1);
    RESERVE(from, s->fewest, MOST_SECTION_ENTRIES);
}

static inline int32_t section_of(const array_info *array, const respare_fault *cell)
{
    const int32_t address = array->shares_column_bits ? cell->col : cell->row;
    int32_t number = 0;
    for (int32_t mask = array->shared_bits, bit = 1; mask; mask &= mask - 1, bit *= 2) number |= address & mask & -mask ? bit : 0;
    return number;
}

/* Returns 0 where it is proved that there is no repair. */
static int read_sections(sectioning *s)
{
    const sorted_fails *sorted = s->pooling->sorted;
    const array_info *array = s->array;
    graph *g = &s->pooling->graph;
    section *own = s->sections;
    for (int32_t at = 0; at <= array->sections; at++) own[at].cell = 0;
    for (int32_t r = sorted->first_run[array->memory]; r != NONE; r = sorted->runs[r].next) {
        for (const respare_fault *cell = sorted->runs[r].start; cell < sorted->runs[r].end; cell++) own[section_of(array, cell) + 1].cell++;
    }
    for (int32_t at = 0; at < array->sections; at++) own[at + 1].cell += own[at].taken = own[at].cell;
    for (int32_t r = sorted->first_run[array->memory]; r != NONE; r = sorted->runs[r].next) {
        for (const respare_fault *cell = sorted->runs[r].start; cell < sorted->runs[r].end; cell++) s->cells[own[section_of(array, cell)].taken++] = *cell;
    }
    const int32_t grouped = s->groups * s->size, by_rows = array->grouped_side == ROW;
    graph_clear(g);
    begin_array(g, by_rows ? grouped : s->others, by_rows ? s->others : grouped, sorted->fault_count[array->memory], 0);
    for (int32_t at = 0;; at++) {
        own[at].line = g->line_count;
        own[at].link = g->link_count;
        if (at == array->sections) return 1;
        if (!add_cells_to(g, array, s->cells + own[at].cell, s->cells + own[at + 1].cell)) return 0;
    }
}

/* The hubs that reach a later section, which their last open link tells. Returns 0 where there are too many. */
static int find_bridges(sectioning *s)
{
    const graph *g = &s->pooling->graph;
    s->bridge_count = 0;
    for (const section *own = s->sections; own < s->sections + s->array->sections; own++) {
        for (int32_t at = own->line; at < own[1].line; at++) {
            int32_t link = g->lines[at].first_link;
            if (g->lines[at].state == TAKEN || g->lines[at].degree < 2) continue;
            while (g->lines[g->links[link].to].state == TAKEN) link = g->links[link].next;
            if (link < own[1].link) continue;
            if (s->bridge_count == MOST_BRIDGES) return 0;
            s->bridges[s->bridge_count++] = at;
        }
    }
    return 1;
}

/* Takes the bridges that have a bit in `choice`, and the lines that cross the others. */
static void take_bridges(sectioning *s, int32_t choice)
{
    graph *g = &s->pooling->graph;
    for (int32_t at = 0; at < s->bridge_count; at++) {
        line *bridge = &g->lines[s->bridges[at]];
        if (choice >> at & 1) take_line(g, bridge);
        for (int32_t link = bridge->first_link; bridge->state != TAKEN && link != NONE; link = g->links[link].next) {
            if (g->lines[g->links[link].to].state != TAKEN) take_line(g, &g->lines[g->links[link].to]);
        }
    }
}

/* The place in a table that a section's mix leads to from place 0, and the grouped lines that it adds. */
static int32_t place_of(const sectioning *s, const section *own, int32_t at, int32_t *lines)
{
    const mix *chosen = &s->pooling->mixes.all[at];
    *lines = own->taken + chosen->copies[s->array->grouped_side];
    return (*lines + s->size - 1) / s->size * (s->others + 1) + chosen->copies[!s->array->grouped_side];
}

/* Fills the table after a section from the one before. */
static outcome add_section(sectioning *s, section *own, int32_t *before, int32_t *after)
{
    const graph *g = &s->pooling->graph;
    const int32_t width = s->others + 1, entries = (s->groups + 1) * width, left = g->left[!s->array->grouped_side];
    int32_t open = own->taken = 0, lines;
    for (const line *at = g->lines + own->line; at < g->lines + own[1].line; at++) {
        if (at->side == s->array->grouped_side) *(at->state == TAKEN ? &own->taken : &open) += at->state == TAKEN ? 1 : at->degree;
    }
    const outcome found = find_mixes(&s->pooling->mixes, (span){own->line, own[1].line}, open);
    if (found != OPTIMAL) return found;
    own->mixes = s->pooling->mixes.last;
    for (int32_t at = 0; at < entries; at++) after[at] = NO_REPAIR;
    for (int32_t at = own->mixes.first; at < own->mixes.end; at++) {
        const int32_t place = place_of(s, own, at, &lines), count = left + 1 - place % width;
        for (int32_t start = 0; start + place < entries; start += width) {
            const int32_t *restrict from = before + start;
            int32_t *restrict to = after + start + place;
            for (int32_t i = 0; i < count; i++) to[i] = MIN(to[i], from[i] + lines);
        }
    }
    s->budget->steps += 1 + (uint64_t)entries / 256;
    return OPTIMAL;
}

/* With this choice of bridges, OPTIMAL gives the least cost. */
static outcome try_bridges(sectioning *s, int32_t choice, int32_t *cost)
{
    const array_info *array = s->array;
    const graph *g = &s->pooling->graph;
    const span others = array->sides[!array->grouped_side].sources;
    const int32_t width = s->others + 1, entries = (s->groups + 1) * width;
    const int32_t each = POOLS[SOURCES[array->sides[array->grouped_side].sources.first].pool].cost;
    const int32_t each_other = others.first < others.end ? POOLS[SOURCES[others.first].pool].cost : 0;
    int32_t *table = s->fewest;
    take_bridges(s, choice);
    if (g->left[ROW] < 0 || g->left[COLUMN] < 0) return INFEASIBLE;
    s->pooling->mixes.count = s->pooling->mixes.hub_count = 0;
    for (int32_t at = 0; at < entries; at++) table[at] = at ? NO_REPAIR : 0;
    for (section *own = s->sections; own < s->sections + array->sections; own++) {
        if (own->line == own[1].line) continue;
        const outcome found = add_section(s, own, table, table + entries);
        if (found != OPTIMAL) return found;
        table += entries;
    }
    *cost = INT32_MAX;
    for (int32_t at = 0, taken = s->others - g->left[!array->grouped_side]; at < entries; at++) {
        if (table[at] >= NO_REPAIR || table[at] * each + (taken + at % width) * each_other >= *cost) continue;
        *cost = table[at] * each + (taken + at % width) * each_other;
        s->best = (int32_t)(table - s->fewest) + at;
    }
    return *cost < INT32_MAX ? OPTIMAL : INFEASIBLE;
}

/* Goes back through the tables for each section's mix, and gives out the groups in order. */
static void pick_sections(sectioning *s)
{
    const array_info *array = s->array;
    const line *all = s->pooling->graph.lines;
    const int32_t width = s->others + 1, entries = (s->groups + 1) * width;
    for (const section *own = s->sections + array->sections; own-- > s->sections;) {
        for (int32_t at = own->mixes.first, lines; own->line < own[1].line; at++) {
            const int32_t place = place_of(s, own, at, &lines), here = s->best % entries;
            if (place > here || place % width > here % width || s->fewest[s->best - entries - place] + lines != s->fewest[s->best]) continue;
            choose_mix(&s->pooling->mixes, at, (span){own->link, own[1].link});
            s->best -= entries + place;
            break;
        }
    }
    int32_t copy = 0;
    for (const section *own = s->sections; own < s->sections + array->sections; own++) {
        for (const line *at = all + own->line; at < all + own[1].line; at++) {
            if (at->state == OPEN) continue;
            const side_info *grid = &array->sides[at->side];
            const source_info *source = &SOURCES[grid->sources.first + (at->side == array->grouped_side ? copy++ / s->size : 0)];
            s->pooling->picks->at[s->pooling->picks->count++] = pick_for(grid, source, at->number);
        }
        copy = (copy + s->size - 1) / s->size * s->size;
    }
}

/* OPTIMAL leaves the repair in the picks. Groups that have lost copies are no longer equal, which is left to the search. */
static outcome repair_sections(sectioning *s, const array_info *array)
{
    const sorted_fails *sorted = s->pooling->sorted;
    const span groups = array->sides[array->grouped_side].sources, others = array->sides[!array->grouped_side].sources;
    graph *g = &s->pooling->graph;
    s->array = array;
    s->groups = groups.end - groups.first;
    s->size = POOLS[SOURCES[groups.first].pool].count;
    s->others = others.first < others.end ? sorted->healthy[SOURCES[others.first].pool] : 0;
    for (int32_t at = groups.first; at < groups.end; at++) if (sorted->healthy[SOURCES[at].pool] < s->size) return UNDECIDED;
    if (first_earlier_in(sorted->fixed, array->memory) != NONE) return UNDECIDED;
    if (!read_sections(s)) return INFEASIBLE;
    if (!find_bridges(s)) return UNDECIDED;

    const graph read = *g;
    int32_t best = NONE, least = INT32_MAX, cost;
    for (int32_t at = 0; at < g->line_count; at++) s->saved[at] = g->lines[at];
    /* The tables are those of the last choice, so the best comes once more at the end. */
    for (int32_t choice = 0, choices = 1 << s->bridge_count; choice <= choices; choice++) {
        if (choice == choices && (best == NONE || best == choices - 1)) break;
        *g = read;
        for (int32_t at = 0; at < g->line_count; at++) g->lines[at] = s->saved[at];
        const outcome found = try_bridges(s, choice < choices ? choice : best, &cost);
        if (found == UNDECIDED) return found;
        if (found == OPTIMAL && cost < least) best = choice, least = cost;
    }
    if (best == NONE) return INFEASIBLE;
    s->pooling->picks->count = 0;
    pick_sections(s);
    return OPTIMAL;
}

/*
 * A condensed simplex tableau. It has a column for each non-basic variable and a line for each basic one, which
 * gives that variable as a sum over the columns. A row of the program gets its line only once it is violated, and
 * most never are.
 */

/* What cancellation leaves of a zero. */
#define DUST ((double)1e-11)

typedef struct {
    const program *program;
    int32_t width, line_count, cell_room;
    double *cells;
    span *reach; /* by line: the columns outside it are zero, and a defect's options lie together */
    int32_t *basic, *non_basic;
    double *reduced_cost; /* by column */
    double *value;        /* by variable */
    int32_t *place;       /* by variable: twice its line, twice its column plus 1, or NONE */
    int32_t *support, support_size;
    double *packed;    /* the pivot line's cells, in the order of its support */
    int32_t *affected; /* the lines that a pivot changes */
    int64_t work; /* the cells read and written so far, as a measure of effort */
} tableau;

static void tableau_reserve(tableau *t, arena *from, const capacity *room)
{
    RESERVE(from, t->reach, room->rows);
    RESERVE(from, t->basic, room->rows);
    RESERVE(from, t->non_basic, room->options);
    RESERVE(from, t->reduced_cost, room->options);
    RESERVE(from, t->value, room->options + room->rows);
    RESERVE(from, t->place, room->options + room->rows);
    RESERVE(from, t->support, room->options);
    RESERVE(from, t->affected, room->rows);
    RESERVE(from, t->packed, room->options);
    RESERVE(from, t->cells, room->tableau_cells);
    t->cell_room = (int32_t)room->tableau_cells;
}

/* Starts with no lines and every option at 0. The caller sets the reduced costs. */
static void tableau_reset(tableau *t)
{
    t->width = t->program->option_count;
    t->line_count = 0;
    t->work = 0;
    for (int32_t option = 0; option < t->width; option++) {
        t->non_basic[option] = option;
        t->place[option] = 2 * option + 1;
        t->value[option] = 0;
    }
    for (int32_t row = 0; row < t->program->row_count; row++) t->place[t->width + row] = NONE;
}

/* Takes the line of a row whose total is basic. The row comes back whenever it is violated. */
static void remove_line(tableau *t, int32_t line)
{
    const int32_t last = --t->line_count;
    t->place[t->basic[line]] = NONE;
    if (line == last) return;
    double *restrict to = t->cells + line * t->width, *restrict from = t->cells + last * t->width;
    for (int32_t column = 0; column < t->width; column++) to[column] = from[column];
    t->reach[line] = t->reach[last];
    t->basic[line] = t->basic[last];
    t->place[t->basic[line]] = 2 * line;
}

/* The line of a violated row, which gets one if it has none; NONE where there is no room. */
static int32_t line_for(tableau *t, int32_t row)
{
    const program *p = t->program;
    const int32_t width = t->width;
    if (t->place[width + row] != NONE) return t->place[width + row] >> 1;
    if ((t->line_count + 1) * width > t->cell_room) return NONE;
    const int32_t line = t->line_count++;
    double *cells = t->cells + line * width;
    for (int32_t column = 0; column < width; column++) cells[column] = 0;
    span reach = {width, 0};
    for (int32_t entry = p->first_entry[row]; entry < p->first_entry[row + 1]; entry++) {
        const int32_t at = t->place[p->entries[entry]];
        const span own = at & 1 ? (span){at >> 1, (at >> 1) + 1} : t->reach[at >> 1];
        reach = (span){MIN(reach.first, own.first), MAX(reach.end, own.end)};
        if (at & 1) cells[at >> 1] += 1;
        else {
            const double *from = t->cells + (at >> 1) * width;
            for (int32_t column = own.first; column < own.end; column++) cells[column] += from[column];
            t->work += width;
        }
    }
    t->reach[line] = reach;
    t->basic[line] = width + row;
    t->place[width + row] = 2 * line;
    return line;
}

/* Moves a non-basic variable, and the basic ones with it. */
static void move_column(tableau *t, int32_t column, double to)
{
    const double change = to - t->value[t->non_basic[column]];
    t->value[t->non_basic[column]] = to;
    for (int32_t line = 0; line < t->line_count; line++) {
        t->value[t->basic[line]] += times(change, t->cells[line * t->width + column]);
    }
}

/* Lists the line's columns that are not zero, for `pivot`. Most are zero, and a branch on that is hard to predict. */
static void find_support(tableau *t, int32_t line)
{
    const double *cells = t->cells + line * t->width;
    int32_t *support = t->support, size = 0;
    for (int32_t column = t->reach[line].first, end = t->reach[line].end; column < end; column++) {
        support[size] = column;
        size += magnitude_of(cells[column]) > DUST;
    }
    t->support_size = size;
    if (size) t->reach[line] = (span){support[0], support[size - 1] + 1};
}

/* Swaps a basic variable, which ends at `target`, for a non-basic one. The support must be the line's. */
static void pivot(tableau *t, int32_t line, int32_t column, double target)
{
    const int32_t width = t->width, size = t->support_size;
    const int32_t leaving = t->basic[line], entering = t->non_basic[column];
    const int32_t *support = t->support;
    double *own = t->cells + line * width, *packed = t->packed;
    const double inverse = 1 / own[column];
    const double change = times(target - t->value[leaving], inverse);
    int32_t *affected = t->affected, affected_count = 0;

    own[column] = 0;
    for (int32_t other = 0, count = t->line_count; other < count; other++) {
        affected[affected_count] = other;
        affected_count += magnitude_of(t->cells[other * width + column]) > DUST;
    }
    for (int32_t i = 0; i < size; i++) packed[i] = own[support[i]] *= -inverse;
    for (int32_t k = 0; k < affected_count; k++) {
        double *cells = t->cells + affected[k] * width;
        const double factor = cells[column];
        for (int32_t i = 0; i < size; i++) cells[support[i]] += times(factor, packed[i]);
        cells[column] = factor * inverse;
        span *reach = &t->reach[affected[k]];
        *reach = (span){MIN(reach->first, support[0]), MAX(reach->end, support[size - 1] + 1)};
        t->value[t->basic[affected[k]]] += times(factor, change);
    }
    const double price = t->reduced_cost[column];
    for (int32_t i = 0; i < size; i++) t->reduced_cost[support[i]] += times(price, packed[i]);
    t->reduced_cost[column] = price * inverse;
    own[column] = inverse;

    t->value[entering] += change;
    t->value[leaving] = target;
    t->basic[line] = entering;
    t->non_basic[column] = leaving;
    t->place[entering] = 2 * line;
    t->place[leaving] = 2 * column + 1;
    t->work += width + t->line_count + (int64_t)affected_count * size;
    /* A need that has just gained slack seldom loses it again, and its line would slow every pivot. */
    if (entering >= width && entering < width + t->program->need_count) remove_line(t, line);
}

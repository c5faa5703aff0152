/*
 * A condensed simplex tableau. It has a column for each non-basic variable and a line for each basic one, which
 * gives that variable as a sum over the columns. A row of the program gets its line only once it is violated, and
 * most never are.
 */

/* What cancellation leaves of a zero. */
#define DUST 1e-11

typedef struct {
    const program *program;
    int32_t width, line_count, cell_room;
    double *cells;
    int32_t *basic, *non_basic;
    double *reduced_cost; /* by column */
    double *value;        /* by variable */
    int32_t *place;       /* by variable: twice its line, twice its column plus 1, or NONE */
    int32_t *support;
    int64_t work; /* the cells read and written so far, as a measure of effort */
} tableau;

static inline double magnitude_of(double value)
{
    return value < 0 ? -value : value;
}

static void tableau_reserve(tableau *t, arena *from, const capacity *room)
{
    RESERVE(from, t->basic, room->rows);
    RESERVE(from, t->non_basic, room->options);
    RESERVE(from, t->reduced_cost, room->options);
    RESERVE(from, t->value, room->options + room->rows);
    RESERVE(from, t->place, room->options + room->rows);
    RESERVE(from, t->support, room->options);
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

/* Frees the line of a row whose total is basic: such a row can come back whenever it is violated. */
static int32_t evict_line(tableau *t)
{
    for (int32_t line = 0; line < t->line_count; line++) {
        if (t->basic[line] < t->width) continue;
        t->place[t->basic[line]] = NONE;
        return line;
    }
    return NONE;
}

/* Gives a row of the program a line, and returns it; NONE where there is no room. */
static int32_t add_line(tableau *t, int32_t row)
{
    const program *p = t->program;
    const int32_t width = t->width;
    const int32_t line = (t->line_count + 1) * width <= t->cell_room ? t->line_count++ : evict_line(t);
    if (line == NONE) return NONE;
    double *cells = t->cells + line * width;
    memset(cells, 0, (size_t)width * sizeof *cells);
    for (int32_t entry = p->first_entry[row]; entry < p->first_entry[row + 1]; entry++) {
        const int32_t at = t->place[p->entries[entry]];
        if (at & 1) cells[at >> 1] += 1;
        else {
            const double *from = t->cells + (at >> 1) * width;
            for (int32_t column = 0; column < width; column++) cells[column] += from[column];
            t->work += width;
        }
    }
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
        t->value[t->basic[line]] += change * t->cells[line * t->width + column];
    }
}

/* Swaps a basic variable, which ends at `target`, for a non-basic one. */
static void pivot(tableau *t, int32_t line, int32_t column, double target)
{
    const int32_t width = t->width, line_count = t->line_count;
    const int32_t leaving = t->basic[line], entering = t->non_basic[column];
    int32_t *support = t->support, size = 0;
    double *own = t->cells + line * width;
    const double inverse = 1 / own[column];
    const double change = (target - t->value[leaving]) * inverse;

    own[column] = 0;
    for (int32_t k = 0; k < width; k++) {
        if (own[k] == 0) continue;
        own[k] *= -inverse;
        support[size++] = k;
    }
    for (int32_t other = 0; other < line_count; other++) {
        double *cells = t->cells + other * width;
        const double factor = cells[column];
        if (factor == 0) continue;
        for (int32_t i = 0; i < size; i++) {
            const double sum = cells[support[i]] + factor * own[support[i]];
            cells[support[i]] = magnitude_of(sum) < DUST ? 0 : sum;
        }
        cells[column] = factor * inverse;
        t->value[t->basic[other]] += factor * change;
        t->work += size;
    }
    for (int32_t i = 0; i < size; i++) t->reduced_cost[support[i]] += t->reduced_cost[column] * own[support[i]];
    t->reduced_cost[column] *= inverse;
    own[column] = inverse;

    t->value[entering] += change;
    t->value[leaving] = target;
    t->basic[line] = entering;
    t->non_basic[column] = leaving;
    t->place[entering] = 2 * line;
    t->place[leaving] = 2 * column + 1;
    t->work += width + line_count;
}

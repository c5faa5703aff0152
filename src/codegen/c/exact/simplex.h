/* Solves the program with fractions allowed, by the dual simplex method, from wherever the last call ended. */

#define TOLERANCE ((double)1e-6)
#define SMALLEST_PIVOT ((double)1e-7)
/* Equal costs would let the simplex cycle, so each is raised a little: by this much, all together. */
#define TIE_BREAK ((double)1e-3)

enum {
    /* Rounding errors build up in a tableau, so it starts afresh after this many pivots more than the rows need. */
    PIVOTS_A_TABLEAU = 20000,
    WORK_A_STEP = 1024,
    /* A sweep looks at the stocks this often: a pool that runs out needs its price before the sweep goes on. */
    PIVOTS_A_STOCK = 2
};

/* BEATEN: it is proved that no solution within the present bounds costs the limit or less. */
typedef enum { SOLVED, BEATEN, GAVE_UP } relaxed;

typedef struct {
    const program *program;
    budget *budget;
    tableau tableau;
    certificate certificate;
    double bound; /* as last proved: no solution costs less */
    double objective;
    int32_t *helpful; /* the columns that could mend a line */
    int64_t pivots_left;
} simplex;

static void simplex_reserve(simplex *s, arena *from, const capacity *room)
{
    s->tableau.program = s->certificate.program = s->program;
    certificate_reserve(&s->certificate, from, room);
    RESERVE(from, s->helpful, room->options);
    tableau_reserve(&s->tableau, from, room);
}

/* Call it for each new program. The next solve starts afresh. */
static void simplex_forget(simplex *s)
{
    s->pivots_left = 0;
}

static void simplex_reset(simplex *s)
{
    const program *p = s->program;
    tableau_reset(&s->tableau);
    s->objective = 0;
    s->pivots_left = PIVOTS_A_TABLEAU + 4 * (int64_t)p->row_count;
    for (int32_t option = 0; option < p->option_count; option++) {
        /* Of two options that cost the same, the one that covers more is tried first. */
        const double jitter = times(((uint32_t)option + 1) * 0x9e3779b1u >> 16, 1 / 65536.0);
        s->tableau.reduced_cost[option] = p->cost[option] + TIE_BREAK / p->option_count / (p->weight[option] + jitter);
    }
}

/* Call it after adding a row to the program. */
static void simplex_admit_row(simplex *s)
{
    s->tableau.place[s->program->option_count + s->program->row_count - 1] = NONE;
}

/* Puts each non-basic variable at the bound that its reduced cost prefers, which keeps the prices valid. */
static void follow_bounds(simplex *s)
{
    const program *p = s->program;
    tableau *t = &s->tableau;
    for (int32_t column = 0; column < t->width; column++) {
        const int32_t variable = t->non_basic[column];
        const double price = t->reduced_cost[column];
        const int high = magnitude_of(price) > (double)1e-12 ? price < 0 : t->value[variable] >= p->upper[variable];
        const double target = high ? p->upper[variable] : p->lower[variable];
        if (target == t->value[variable]) continue;
        s->objective += times(price, target - t->value[variable]);
        move_column(t, column, target);
    }
}

static inline double violation_of(const simplex *s, int32_t variable)
{
    const double value = s->tableau.value[variable];
    return MAX(s->program->lower[variable] - value, value - s->program->upper[variable]);
}

static inline int is_absent_and_violated(simplex *s, int32_t row)
{
    const program *p = s->program;
    double *value = s->tableau.value, total = 0;
    if (s->tableau.place[p->option_count + row] != NONE) return 0;
    for (int32_t entry = p->first_entry[row]; entry < p->first_entry[row + 1]; entry++) total += value[p->entries[entry]];
    value[p->option_count + row] = total;
    return violation_of(s, p->option_count + row) > TOLERANCE;
}

static int32_t overdrawn_stock(simplex *s)
{
    const program *p = s->program;
    for (int32_t row = p->need_count; row < p->need_count + p->stock_count; row++) {
        const int present = s->tableau.place[p->option_count + row] != NONE;
        if (present ? violation_of(s, p->option_count + row) > TOLERANCE : is_absent_and_violated(s, row)) return row;
    }
    return NONE;
}

static int32_t worst_line(const simplex *s)
{
    int32_t worst = NONE;
    double most = TOLERANCE;
    for (int32_t line = 0; line < s->tableau.line_count; line++) {
        const double violation = violation_of(s, s->tableau.basic[line]);
        worst += (line - worst) & -(violation > most);
        most = MAX(violation, most);
    }
    return worst;
}

/* 1 where the line's variable has to rise, and -1 where it has to fall. */
static double direction_of(const simplex *s, int32_t line)
{
    const int32_t variable = s->tableau.basic[line];
    return s->tableau.value[variable] < s->program->lower[variable] ? 1 : -1;
}

/* Brings the line's variable to its bound by the cheapest move of a non-basic one. Returns 0 where none helps. */
static int mend_line(simplex *s, int32_t line)
{
    const program *p = s->program;
    tableau *t = &s->tableau;
    const double *cells = t->cells + line * t->width, direction = direction_of(s, line);
    int32_t entering = NONE;
    double least_ratio = DBL_MAX;
    find_support(t, line);
    /* No test here can be predicted, so each is made into arithmetic. */
    int32_t *helpful = s->helpful, count = 0;
    for (int32_t i = 0; i < t->support_size; i++) {
        const int32_t column = t->support[i], variable = t->non_basic[column];
        const double slope = direction * cells[column], value = t->value[variable];
        helpful[count] = column;
        count += ((slope >= SMALLEST_PIVOT) & (value < p->upper[variable])) |
                 ((slope <= -SMALLEST_PIVOT) & (value > p->lower[variable]));
    }
    for (int32_t i = 0; i < count; i++) {
        const double ratio = t->reduced_cost[helpful[i]] / (direction * cells[helpful[i]]);
        entering += (helpful[i] - entering) & -(ratio < least_ratio);
        least_ratio = MIN(ratio, least_ratio);
    }
    s->budget->steps += 1 + (uint64_t)t->work / WORK_A_STEP;
    t->work %= WORK_A_STEP;
    if (entering == NONE) return 0;
    const int32_t leaving = t->basic[line];
    s->objective += times(least_ratio, violation_of(s, leaving));
    pivot(t, line, entering, direction > 0 ? p->lower[leaving] : p->upper[leaving]);
    s->pivots_left--;
    return 1;
}

static double prove_bound(simplex *s)
{
    const tableau *t = &s->tableau;
    certificate_begin(&s->certificate, 1);
    for (int32_t column = 0; column < t->width; column++) {
        certificate_price(&s->certificate, t->non_basic[column], t->reduced_cost[column]);
    }
    return s->bound = certificate_bound(&s->certificate);
}

/* A line that nothing can mend holds the prices that prove it so, unless rounding has spoilt it. */
static int prove_infeasible(simplex *s, int32_t line)
{
    const tableau *t = &s->tableau;
    const double direction = direction_of(s, line);
    certificate_begin(&s->certificate, 0);
    certificate_price(&s->certificate, t->basic[line], direction);
    for (int32_t column = 0; column < t->width; column++) {
        certificate_price(&s->certificate, t->non_basic[column], -direction * t->cells[line * t->width + column]);
    }
    return certificate_bound(&s->certificate) > 0;
}

static relaxed simplex_solve(simplex *s, double cost_limit)
{
    const int32_t row_count = s->program->row_count, stock_period = PIVOTS_A_STOCK * s->program->stock_count;
    if (s->pivots_left <= 0) simplex_reset(s);
    follow_bounds(s);
    for (int32_t row = row_count, swept = 0, settled = 0;;) {
        if (budget_spent(s->budget)) return GAVE_UP;
        if (s->objective > cost_limit + 2 * TIE_BREAK && prove_bound(s) > cost_limit) return BEATEN;

        /* Sweeps that bring in the violated rows alternate with mending the lines, until neither finds anything. */
        const int checks_stocks = row > 0 && row < s->program->need_count && ++swept == stock_period;
        if (checks_stocks) swept = 0;
        int32_t violated = checks_stocks ? overdrawn_stock(s) : NONE;
        for (; violated == NONE && row < row_count; row++) {
            if (is_absent_and_violated(s, row)) violated = row;
        }
        const int32_t line = violated == NONE ? worst_line(s) : line_for(&s->tableau, violated);
        if (line == NONE && violated != NONE) return GAVE_UP;
        if (line == NONE && settled) return cost_limit < DBL_MAX && prove_bound(s) > cost_limit ? BEATEN : SOLVED;
        settled = line == NONE;
        if (settled) row = 0;
        else if (!mend_line(s, line)) {
            if (prove_infeasible(s, line)) return BEATEN;
            simplex_reset(s);
            follow_bounds(s);
        }
    }
}

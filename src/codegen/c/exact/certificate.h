/*
 * Lower bounds that rounding errors cannot falsify. Whatever price is put on each row, the cost of a solution is the
 * priced sum of its row totals plus the options' remaining costs, and each of those terms has a least value within
 * its variable's bounds. The simplex only suggests the prices: the sum is taken afresh from the program.
 */

typedef struct {
    const program *program;
    double *remaining_cost; /* by option: its cost less the prices of its rows */
    double total, magnitude;
} certificate;

static void certificate_reserve(certificate *c, arena *from, const capacity *room)
{
    RESERVE(from, c->remaining_cost, room->options);
}

/* Without costs every solution costs 0, so a bound above 0 proves that there is none. */
static void certificate_begin(certificate *c, int with_costs)
{
    double magnitude = 0;
    for (int32_t option = 0; option < c->program->option_count; option++) {
        c->remaining_cost[option] = with_costs ? c->program->cost[option] : 0;
        magnitude += c->remaining_cost[option];
    }
    c->total = 0;
    c->magnitude = magnitude;
}

/* Puts a price on a variable if it is a row total. */
static inline void certificate_price(certificate *c, int32_t variable, double price)
{
    const program *p = c->program;
    if (variable < p->option_count || price == 0) return;
    const int32_t from = p->first_entry[variable - p->option_count];
    const int32_t to = p->first_entry[variable - p->option_count + 1];
    for (int32_t entry = from; entry < to; entry++) c->remaining_cost[p->entries[entry]] -= price;
    c->total += times(price, price > 0 ? p->lower[variable] : p->upper[variable]);
    c->magnitude += times(2 * magnitude_of(price), to - from);
}

/* No solution within the variables' present bounds costs less than this. */
static double certificate_bound(const certificate *c)
{
    const program *p = c->program;
    double total = c->total;
    for (int32_t option = 0; option < p->option_count; option++) {
        const double remaining = c->remaining_cost[option];
        total += times(remaining, remaining > 0 ? p->lower[option] : p->upper[option]);
    }
    const double roundings = 2.0 + p->option_count + p->row_count + p->entry_count;
    return total - times(roundings * DBL_EPSILON, c->magnitude);
}

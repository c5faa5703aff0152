/* Carving the caller's workspace into arrays, and the step budget. */

enum { NONE = -1 };

/* From `first` up to, and without, `end`. */
typedef struct {
    int32_t first, end;
} span;

#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))

/* Without a base it only adds up the sizes. */
typedef struct {
    char *base;
    uint64_t used;
} arena;

static void *take(arena *from, int64_t count, size_t size)
{
    void *start = from->base ? from->base + from->used : NULL;
    from->used += ((uint64_t)count * size + 7) / 8 * 8;
    return start;
}

#define RESERVE(from, array, count) ((array) = take(from, count, sizeof *(array)))

/* Work is counted in steps rather than timed, so that a die gets the same answer on every machine. */
typedef struct {
    uint64_t steps, max_steps;
} budget;

static int budget_spent(const budget *b)
{
    return b->steps > b->max_steps;
}

/* Ordered from the best to the worst: a whole ends as the worst of its parts does. UNDECIDED asks for another method. */
typedef enum { UNDECIDED = -1, OPTIMAL, FEASIBLE, UNKNOWN, INFEASIBLE } outcome;

/* Tightens the program's bounds, and remembers how to loosen them again. */

typedef struct {
    int32_t variable, lower, upper;
} saved_bounds;

typedef struct {
    program *program;
    saved_bounds *saved;
    int32_t length;
} trail;

static void trail_reserve(trail *t, arena *from, const capacity *room)
{
    RESERVE(from, t->saved, room->narrowings);
}

static void save_bounds(trail *t, int32_t variable)
{
    t->saved[t->length++] = (saved_bounds){variable, t->program->lower[variable], t->program->upper[variable]};
}

static void trail_raise(trail *t, int32_t variable, int32_t lower)
{
    save_bounds(t, variable);
    t->program->lower[variable] = lower;
}

static void trail_cap(trail *t, int32_t variable, int32_t upper)
{
    save_bounds(t, variable);
    t->program->upper[variable] = upper;
}

/* Rules an open option out. Returns 0 where it is already taken. */
static int trail_drop(trail *t, int32_t option)
{
    if (t->program->lower[option]) return 0;
    trail_cap(t, option, 0);
    return 1;
}

static void trail_undo(trail *t, int32_t length)
{
    while (t->length > length) {
        const saved_bounds *saved = &t->saved[--t->length];
        t->program->lower[saved->variable] = saved->lower;
        t->program->upper[saved->variable] = saved->upper;
    }
}

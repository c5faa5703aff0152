/* What an expression may come to while its variables range over intervals. Exact once each is a single value. */

typedef struct {
    int64_t min, max;
} interval;

/* The copies of a repair, after those that the model has placed. */
typedef struct {
    const respare_repair *repairs;
    int32_t count; /* with the model's */
} copy_list;

typedef struct {
    interval source[VARIABLE_COUNT];
    const respare_repair *target; /* only a constraint reads these two */
    copy_list copies;
} scope;

/* The checker proves that no value passes this, so an interval need not. */
#define LARGEST (INT64_C(1) << 53)

static const respare_repair *copy_at(copy_list copies, int32_t at)
{
    return at < PLACED_COUNT ? &PLACED[at].copy : &copies.repairs[at - PLACED_COUNT];
}

static const respare_repair *first_copy_of(copy_list copies, int32_t spare)
{
    for (int32_t at = 0; at < copies.count; at++) {
        if (copy_at(copies, at)->spare == spare) return copy_at(copies, at);
    }
    return NULL;
}

static interval only(int64_t value)
{
    return (interval){value, value};
}

static scope scope_of(const respare_repair *copy)
{
    scope made = {.target = NULL};
    made.source[MEMORY] = only(copy->memory);
    made.source[X] = only(copy->col);
    made.source[Y] = only(copy->row);
    made.source[COPY] = only(copy->index);
    made.source[WIDTH] = only(respare_blocks[copy->memory].cols);
    made.source[HEIGHT] = only(respare_blocks[copy->memory].rows);
    return made;
}

static int64_t least(int64_t a, int64_t b)
{
    return a < b ? a : b;
}

static int64_t most(int64_t a, int64_t b)
{
    return a > b ? a : b;
}

static int64_t clamped(int64_t value)
{
    return most(-LARGEST, least(value, LARGEST));
}

static int64_t product(int64_t a, int64_t b)
{
    if (a == 0 || most(b, -b) <= LARGEST / most(a, -a)) return a * b;
    return (a < 0) == (b < 0) ? LARGEST : -LARGEST;
}

/* The model's division rounds down, and a zero divisor is harmless. */
static int64_t modulo(int64_t a, int64_t b)
{
    const int64_t rest = b ? a % b : a;
    return b && rest && (rest < 0) != (b < 0) ? rest + b : rest;
}

static int64_t quotient(int64_t a, int64_t b)
{
    return b ? (a - modulo(a, b)) / b : 0;
}

static int64_t shifted(int64_t value, int64_t by)
{
    return value < 0 ? -1 - ((-1 - value) >> least(by, 63)) : value >> least(by, 63);
}

static uint64_t ones(int64_t count)
{
    return (UINT64_C(2) << (count - 1)) - 1;
}

static interval sliced(interval whole, int64_t high, int64_t low)
{
    const int64_t mask = (int64_t)ones(high - low + 1);
    if (shifted(whole.min, high + 1) != shifted(whole.max, high + 1)) return (interval){0, mask};
    return (interval){shifted(whole.min, low) & mask, shifted(whole.max, low) & mask};
}

static interval by_corners(int64_t (*apply)(int64_t, int64_t), interval a, interval b)
{
    const int64_t p = apply(a.min, b.min), q = apply(a.min, b.max), r = apply(a.max, b.min), s = apply(a.max, b.max);
    return (interval){least(least(p, q), least(r, s)), most(most(p, q), most(r, s))};
}

static interval combined(operation kind, interval a, interval b)
{
    const int may_be_zero = b.min <= 0 && b.max >= 0;
    switch (kind) {
    case ADD: return (interval){clamped(a.min + b.min), clamped(a.max + b.max)};
    case SUBTRACT: return (interval){clamped(a.min - b.max), clamped(a.max - b.min)};
    case MULTIPLY: return by_corners(product, a, b);
    case DIVIDE:
        if (may_be_zero && b.min < b.max) return (interval){-most(-a.min, a.max), most(-a.min, a.max)};
        return by_corners(quotient, a, b);
    case REMAINDER:
        if (b.min == b.max && quotient(a.min, b.min) == quotient(a.max, b.min)) {
            return (interval){modulo(a.min, b.min), modulo(a.max, b.min)};
        }
        b = (interval){least(0, b.min + 1), most(0, b.max - 1)};
        return may_be_zero ? (interval){least(a.min, b.min), most(a.max, b.max)} : b;
    case EQUAL: return (interval){a.min == b.max && a.max == b.min, a.max >= b.min && b.max >= a.min};
    case LESS: return (interval){a.max < b.min, a.min < b.max};
    case AND: return (interval){a.min & b.min, a.max & b.max};
    default: return (interval){a.min | b.min, a.max | b.max};
    }
}

static interval variable_of(const respare_repair *copy, int32_t variable)
{
    return only(variable == MEMORY ? copy->memory : variable == X ? copy->col : copy->row);
}

static interval interval_of(int32_t number, const scope *in)
{
    const node_info *node = &NODES[number];
    switch (node->kind) {
    case NUMBER: return only(node->value);
    case SOURCE: return in->source[node->left];
    case TARGET: return variable_of(in->target, node->left);
    case NAMED: return variable_of(first_copy_of(in->copies, node->right), node->left);
    case BITS: return sliced(interval_of(node->left, in), node->right, node->value);
    default: return combined(node->kind, interval_of(node->left, in), interval_of(node->right, in));
    }
}

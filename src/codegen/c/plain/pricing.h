/*
 * Finds the prices that prove the most. A blend of three repairs is kept that would just fit the copies, if repairs
 * could be taken in part. The prices make those three equally dear, and a cheaper repair then replaces one of them.
 * This is the simplex method on three rows, in whole numbers. Any prices give a true bound.
 */

enum { HIGHEST_PRICE = 1 << 23 };

/* A repair, by the rows and the columns that it has too many, and a 1; or with a 0, a row or a column left unused. */
typedef struct {
    int64_t x[3], value;
} ingredient;

typedef struct {
    ingredient parts[3];
    int64_t inverse[3][3], scale; /* the inverse of the matrix of the parts, times the scale */
} blend;

static const ingredient UNUSED_COPY[2] = {{{1, 0, 0}, 0}, {{0, 1, 0}, 0}};

static int64_t gcd(int64_t a, int64_t b)
{
    return b ? gcd(b, a % b) : a;
}

/* Whether a / b is less than c / d, without a product that could overflow. */
static int is_less(int64_t a, int64_t b, int64_t c, int64_t d)
{
    if (a / b != c / d) return a / b < c / d;
    return c % d && (a % b == 0 || is_less(d, c % d, b, a % b));
}

static int64_t share_of(const blend *b, int part, const int64_t *x)
{
    return b->inverse[part][0] * x[0] + b->inverse[part][1] * x[1] + b->inverse[part][2] * x[2];
}

static void invert_blend(blend *b)
{
    for (int part = 0; part < 3; part++) {
        const int64_t *u = b->parts[(part + 1) % 3].x, *v = b->parts[(part + 2) % 3].x;
        for (int at = 0; at < 3; at++) b->inverse[part][at] = u[(at + 1) % 3] * v[(at + 2) % 3] - u[(at + 2) % 3] * v[(at + 1) % 3];
    }
    b->scale = share_of(b, 0, b->parts[0].x);
}

/* It starts from a repair that is only wished for, which fits and has this value. */
static void begin_blend(blend *b, int64_t value)
{
    *b = (blend){{UNUSED_COPY[ROW], UNUSED_COPY[COLUMN], {{0, 0, 1}, value}}, {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, 1};
}

/* It replaces the part that runs out first, which keeps the scale above 0. */
static void add_to_blend(blend *b, ingredient added)
{
    int out = NONE;
    for (int part = 0; part < 3; part++) {
        const int64_t share = share_of(b, part, added.x);
        if (share <= 0) continue;
        if (out == NONE || is_less(b->inverse[part][2], share, b->inverse[out][2], share_of(b, out, added.x))) out = part;
    }
    b->parts[out] = added;
    invert_blend(b);
}

/* The price of a row, of a column and of one unit of value. */
static tally prices_of(blend *b)
{
    tally prices = {{0, 0, b->scale}};
    for (int side = ROW; side <= COLUMN; side++) {
        for (int part = 0; part < 3; part++) prices.of[side] -= b->parts[part].value * b->inverse[part][side];
        if (prices.of[side] >= 0) continue;
        add_to_blend(b, UNUSED_COPY[side]);
        return prices_of(b);
    }
    const int64_t common = gcd(gcd(prices.of[0], prices.of[1]), prices.of[2]);
    const int64_t divisor = common * (1 + MAX(MAX(prices.of[0], prices.of[1]), prices.of[2]) / common / HIGHEST_PRICE);
    for (int at = 0; at < 3; at++) prices.of[at] /= divisor;
    return prices;
}

static int64_t priced(ingredient own, tally prices)
{
    return own.x[ROW] * prices.of[ROW] + own.x[COLUMN] * prices.of[COLUMN] + own.value * prices.of[2];
}

static int improves_blend(const blend *b, int64_t least, tally prices)
{
    for (int part = 0; part < 3; part++) {
        if (b->parts[part].x[2] && least >= priced(b->parts[part], prices)) return 0;
    }
    return 1;
}

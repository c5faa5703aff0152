/* What a repair is judged by: the cells left to ECC, where those count, then the weak cells left, then the cost. */

typedef struct {
    int64_t ecc, weak, cost;
} score;

static const score NO_SCORE = {0, 0, 0};

static score add_scores(score a, score b)
{
    return (score){a.ecc + b.ecc, a.weak + b.weak, a.cost + b.cost};
}

static int beats(score a, score b)
{
    return a.ecc != b.ecc ? a.ecc < b.ecc : a.weak != b.weak ? a.weak < b.weak : a.cost < b.cost;
}

/* Sums past this are no longer exact. */
#define LARGEST_PRICE 4503599627370496.0

/* Makes one number of a score. A cell that is left is priced above all that the later measures can come to. */
typedef struct {
    double per_ecc, per_weak;
} prices;

static prices fit_prices(double most_weak, double most_cost)
{
    return (prices){times(most_cost + 1, most_weak + 1), most_cost + 1};
}

static score split_price(prices by, double price)
{
    if (price < by.per_weak) return (score){0, 0, (int64_t)price};
    const int64_t whole = (int64_t)price, per_ecc = (int64_t)by.per_ecc, per_weak = (int64_t)by.per_weak;
    return (score){whole / per_ecc, whole % per_ecc / per_weak, whole % per_ecc % per_weak};
}

/* The model's division rounds down, and a zero divisor is harmless. */
static inline int64_t floor_mod(int64_t a, int64_t b)
{
    if (b == 0) return a;
    return a % b != 0 && (a < 0) != (b < 0) ? a % b + b : a % b;
}

static inline int64_t floor_div(int64_t a, int64_t b)
{
    return b == 0 ? 0 : (a - floor_mod(a, b)) / b;
}

static inline int64_t bits(int64_t value, int high, int low)
{
    return (int64_t)(((uint64_t)value >> low) & ((UINT64_C(2) << (high - low)) - 1));
}

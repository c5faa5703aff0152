/* Every sum and product is rounded to a double by itself, so that a die gets the same repair on every machine. */

/* A compiler may fuse a product with the sum that follows it, whatever pragma it is given, unless it is stored. */
static inline double times(double a, double b)
{
#if defined __x86_64__ && !defined __FMA__ && !defined __FMA4__
    return a * b;
#else
    volatile double product = a * b;
    return product;
#endif
}

/* The x87 keeps more digits unless it is told not to. Returns the setting that it had. */
enum { X87_DOUBLES = 0x27f };
static inline uint16_t set_precision(uint16_t control)
{
    uint16_t former = control;
#if defined __GNUC__ && (defined __i386__ || defined __x86_64__) && !defined __SSE2_MATH__ && !defined _SOFT_FLOAT
    __asm__ __volatile__("fnstcw %0\n\tfldcw %1" : "=m"(former) : "m"(control) : "memory");
#endif
    return former;
}

static inline double magnitude_of(double value)
{
    return value > -value ? value : -value;
}

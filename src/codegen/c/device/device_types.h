/*
 * The types of the device's tables. Memories, spares, pools, shapes and rules go by their index in those.
 * A span lies in LISTS unless another table is named.
 */

/* A copy's top left corner. The memory is NONE for a copy that is not placed. */
typedef struct {
    int64_t memory, x, y;
} position;

typedef struct {
    int32_t top, left, rows, cols;
} rectangle;

/* A word lies in one row, and `interleave` words alternate column by column. A memory without ECC has a word of 0. */
typedef struct {
    int32_t word, interleave;
    int32_t corrects, cap; /* the faults that a word, and the whole memory, may keep */
} ecc_info;

/* A memory's rows, cut into sections so that the taller shapes span each wholly or not at all. */
typedef struct {
    int32_t step;
    int32_t touched; /* the other shapes together touch no more rows than this */
} sections_info;

typedef struct {
    span shapes; /* in SHAPES */
#if HAS_PLACED_SPARES
    span placed;
#endif
#if HAS_ECC
    ecc_info ecc;
    sections_info sections;
#endif
} memory_info;

typedef struct {
    int32_t width, height, count, cost;
    int32_t first_copy; /* the copies of all spares are numbered in one run */
    int32_t pool;       /* NONE for a spare that is already placed */
#if HAS_RULES
    span rules;         /* those that it is the source or the target of */
#endif
#if HAS_PLACED_SPARES
    position placed;
#endif
} spare_info;

/* Free spares whose copies can stand in for each other, so that a search need only count them. */
typedef struct {
    span spares;
    int32_t count, cost;
    int32_t reach;     /* how many memories it can go to: 1 for a local spare */
#if HAS_RULES
    int constrained;   /* a rule speaks of it; such a pool holds one spare */
    int32_t next_twin; /* in a ring of pools that are alike, and bound only by like rules on their own copies */
#endif
#if HAS_FAMILIES
    span family;       /* the spares that it is tied to by index, itself included; empty if there are none */
#endif
#if HAS_QUOTAS
    span quotas;       /* those that count its copies */
#endif
} pool_info;

/* A limit that can be reached. Pools and quotas are both stocks, and as such the quotas are numbered after the pools. */
typedef struct {
    int32_t max;
    span placed; /* those of its spares that are already placed */
    int32_t per; /* its case of quota_value; NONE where it counts the whole device as one */
} quota_info;

/* The addresses first, first + step, ... last. */
typedef struct {
    int32_t first, last, step;
} lattice;

/* Where a shape can sit on one axis. If it slides, only positions pushed against a fault are worth trying. */
typedef struct {
    int32_t first, last, step;
    int slides;
#if HAS_MASKS
    int32_t mask; /* the address bits that a copy ignores; 0 for a solid side */
#endif
} track;

/* A footprint that can be laid over one memory's faults. */
typedef struct {
    int32_t memory, width, height;
    track x, y;
    int32_t positions;         /* the most that one cell can lie under */
    int32_t must_repair_above; /* all other spares together cover no more faults than this under one position */
#if HAS_ECC
    int32_t must_repair_above_with_ecc;
#endif
    int32_t form;  /* its name in FORMS, or NONE */
    span supplies; /* in SUPPLIES */
    span overrides; /* the spares whose earlier copies its own take precedence over */
#if HAS_PARTS
    span parts;    /* in PARTS, from a copy's position; empty unless it is joined */
#endif
} shape_info;

/* A placement edge. */
typedef struct {
    int32_t pool;
    lattice x, y;
#if HAS_PLACEMENT_TESTS
    int32_t test; /* NONE where the lattices say all that its expression does */
#endif
} supply_info;

/* A shape that can lie over the cells of a region, with just those of its supplies whose pools reach there. */
typedef struct {
    int32_t shape;
    span supplies; /* in pool order; none for a gauge, which only counts faults */
} remedy_info;

/* A constraint. It binds only while the spares that it names are placed. */
typedef struct {
    int32_t source, target;
    int by_index;
    span named;
    int32_t test;
} rule_info;

/* Memories that are linked to others only by the count of copies that they draw from shared stocks. */
typedef struct {
    span memories, shared;
} bank_info;

/* Memories that share no spare, no rule and no quota with the rest of the device. */
typedef struct {
    span memories;
#if HAS_BANKS
    span banks; /* in BANKS; empty where the partition is best solved whole */
    span shared;
#endif
#if HAS_ECC
    int has_ecc;
#endif
} partition_info;

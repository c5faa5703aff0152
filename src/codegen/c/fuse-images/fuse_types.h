/* In the fuse map, memories and spares go by their block numbers. */

enum { ABSENT = -1 };

/* From `first` up to, and without, `end`: in FUSE_LISTS unless another table is named. */
typedef struct {
    int32_t first, end;
} fuse_span;

/* One Fuses declaration. */
typedef struct {
    const char *name, *unused;
    int32_t at, width, words;
    int has_slots, reads_copy;
    fuse_span spares;
    fuse_span fields; /* in FIELDS, the most significant first */
} fuse_bank;

typedef struct {
    int32_t value; /* in NODES */
    int high, low, inverted;
} field_info;

typedef struct {
    int32_t count;
    int32_t bank;       /* ABSENT for a spare without fuses */
    int32_t place;      /* what a field reads as `spare` */
    int32_t first_word; /* within its bank, unless that has slots */
    fuse_span sites;         /* in SITES */
} fuse_spare;

/* A spare in one memory and one shape. */
typedef struct {
    int32_t memory;
    int32_t mem, shape; /* as a field reads them */
    int32_t last_x, last_y, mask_x, mask_y;
    int32_t condition; /* in NODES */
    const char *shape_name;
} fuse_site;

/* A copy that the model has placed. */
typedef struct {
    respare_repair copy;
    int32_t word; /* within its bank; ABSENT without fuses */
    const char *bits;
} placed_info;

/* It binds only while the spares that it names are placed. */
typedef struct {
    const char *name;
    int32_t source, target;
    int by_index;
    fuse_span named;
    int32_t condition;
} constraint_info;

typedef struct {
    const char *name;
    fuse_span spares; /* in rising order */
    int32_t max;
    int32_t per; /* in NODES; ABSENT where it counts the whole device as one */
} limit_info;

/* What an expression reads of a copy. Another copy than the source has only the first three. */
enum { MEMORY, X, Y, COPY, MEM, SHAPE, SPARE, WIDTH, HEIGHT, VARIABLE_COUNT };

typedef enum {
    NUMBER, /* `value` */
    SOURCE, /* its variable `left` */
    TARGET,
    NAMED,  /* the variable `left` of the only copy of the spare `right` */
    BITS,   /* left[right:value] */
    ADD, SUBTRACT, MULTIPLY, DIVIDE, REMAINDER,
    EQUAL, LESS, AND, OR /* these give 1 or 0 */
} operation;

/* One operation of an expression. Its operands are other nodes. */
typedef struct {
    operation kind;
    int32_t left, right;
    int64_t value;
} node_info;

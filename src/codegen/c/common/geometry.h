/* Where a shape may sit, and which cells it then lies over. */

/* Whether the supply's placement allows a position on its shape's tracks. */
static inline int supply_allows(const supply_info *supply, int32_t x, int32_t y)
{
    if (x < supply->x.first || x > supply->x.last || y < supply->y.first || y > supply->y.last) return 0;
    if (supply->x.step > 1 && (x - supply->x.first) % supply->x.step) return 0;
    if (supply->y.step > 1 && (y - supply->y.first) % supply->y.step) return 0;
#if HAS_PLACEMENT_TESTS
    return placement_allows(supply->test, x, y);
#else
    return 1;
#endif
}

static inline int contains(rectangle r, const respare_fault *fault)
{
    return (uint32_t)(fault->row - r.top) < (uint32_t)r.rows && (uint32_t)(fault->col - r.left) < (uint32_t)r.cols;
}

static inline int32_t part_count(const shape_info *shape)
{
#if HAS_PARTS
    return MAX(1, shape->parts.end - shape->parts.first);
#else
    (void)shape;
    return 1;
#endif
}

static inline rectangle part_of(const shape_info *shape, int32_t index)
{
#if HAS_PARTS
    if (shape->parts.first < shape->parts.end) return PARTS[shape->parts.first + index];
#else
    (void)index;
#endif
    return (rectangle){0, 0, shape->height, shape->width};
}

/* Whether a copy at column x and row y holds the cell. */
static inline int lies_over(const shape_info *shape, int32_t x, int32_t y, const respare_fault *cell)
{
    const respare_fault offset = {cell->block, cell->row - y, cell->col - x};
#if HAS_MASKS
    if ((shape->x.mask && offset.col & ~shape->x.mask) || (shape->y.mask && offset.row & ~shape->y.mask)) return 0;
#endif
    for (int32_t index = 0; index < part_count(shape); index++) {
        if (contains(part_of(shape, index), &offset)) return 1;
    }
    return 0;
}

static int32_t addresses_in(int32_t mask)
{
    return mask ? 2 * addresses_in(mask & (mask - 1)) : 1;
}

/* The number's bits in the places of the mask's, or as they are on a solid side. */
static int32_t spread(int32_t number, int32_t mask)
{
    int32_t address = mask ? 0 : number;
    for (; mask; mask &= mask - 1, number >>= 1) address |= number & 1 ? mask & -mask : 0;
    return address;
}

/* Finds a shape's cell of this number, counting part by part and in reading order. Returns 0 past its last. */
static int find_cell(const shape_info *shape, int64_t number, int32_t *dx, int32_t *dy)
{
    for (int32_t index = 0; index < part_count(shape); index++) {
        const rectangle part = part_of(shape, index);
        int64_t across = part.cols, down = part.rows;
#if HAS_MASKS
        if (shape->x.mask) across = addresses_in(shape->x.mask);
        if (shape->y.mask) down = addresses_in(shape->y.mask);
#endif
        if (number < across * down) {
#if HAS_MASKS
            *dx = part.left + spread((int32_t)(number % across), shape->x.mask);
            *dy = part.top + spread((int32_t)(number / across), shape->y.mask);
#else
            *dx = part.left + (int32_t)(number % across);
            *dy = part.top + (int32_t)(number / across);
#endif
            return 1;
        }
        number -= across * down;
    }
    return 0;
}

static inline int lists(span list, int32_t item)
{
    for (int32_t i = list.first; i < list.end; i++) {
        if (LISTS[i] == item) return 1;
    }
    return 0;
}

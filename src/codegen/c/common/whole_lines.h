/*
 * Cells in place of a whole row or column. Once a stretch of the line has enough cells to force the site over it, the
 * rest of the stretch adds nothing: the same repairs are complete with and without it. It is left out, though not
 * before LINE_CELLS_KEPT cells.
 */

/* The first `count` cells from some address stand for the line up to `end`. */
typedef struct {
    int64_t count, end;
} stretch;

/* So many cells force a site of the shape. */
static int64_t cells_to_force(const shape_info *shape)
{
#if HAS_ECC
    return MAX(shape->must_repair_above_with_ecc + (int64_t)1, LINE_CELLS_KEPT);
#else
    return MAX(shape->must_repair_above + (int64_t)1, LINE_CELLS_KEPT);
#endif
}

static int can_thin(int32_t block, int is_row)
{
    if (block >= MEMORY_COUNT) return 1;
#if HAS_PLACED_SPARES
    /* The must-repair thresholds take no account of spares that are already placed. */
    if (MEMORIES[block].placed.first < MEMORIES[block].placed.end) return 0;
#endif
    for (int32_t index = MEMORIES[block].shapes.first; index < MEMORIES[block].shapes.end; index++) {
        if (cells_to_force(&SHAPES[index]) < (is_row ? SHAPES[index].width : SHAPES[index].height)) return 1;
    }
    return 0;
}

static stretch stretch_from(int32_t block, int is_row, int32_t line, int32_t from)
{
    if (block >= MEMORY_COUNT) {
        const spare_info *spare = &SPARES[block - MEMORY_COUNT];
        return (stretch){1, from + (int64_t)(is_row ? spare->width : spare->height)};
    }
    for (int32_t index = MEMORIES[block].shapes.first; index < MEMORIES[block].shapes.end; index++) {
        const shape_info *shape = &SHAPES[index];
#if HAS_MASKS
        if (shape->x.mask | shape->y.mask) continue;
#endif
        const track *along = is_row ? &shape->x : &shape->y, *across = is_row ? &shape->y : &shape->x;
        const int64_t count = cells_to_force(shape);
        for (int32_t at = 0; at < part_count(shape); at++) {
            const rectangle part = part_of(shape, at);
            const int32_t start = from - (is_row ? part.left : part.top), side = line - (is_row ? part.top : part.left);
            const int64_t length = push_against(along, start) + (int64_t)(is_row ? part.cols : part.rows) - start;
            const int64_t far_side = push_against(across, side) + (int64_t)(is_row ? part.rows : part.cols);
            const int on_line = side >= across->first && side < far_side;
            if (on_line && start >= along->first && count < length) return (stretch){count, from + length};
        }
    }
    return (stretch){1, from + 1};
}

size_t respare_expand_line(respare_fault line, respare_fault *cells, size_t room)
{
    const int is_row = line.col == RESPARE_WHOLE;
    size_t count = 0;
    if (is_row == (line.row == RESPARE_WHOLE) || line.block < 0 || line.block >= RESPARE_BLOCK_COUNT) {
        if (room) cells[0] = line;
        return 1;
    }
    const int32_t length = is_row ? respare_blocks[line.block].cols : respare_blocks[line.block].rows;
    const int32_t across = is_row ? line.row : line.col, is_thinned = can_thin(line.block, is_row);
    for (int64_t from = 0; from < length;) {
        const stretch next = is_thinned ? stretch_from(line.block, is_row, across, (int32_t)from) : (stretch){length, length};
        for (int32_t at = (int32_t)from; at < from + next.count; at++, count++) {
            if (count < room) cells[count] = (respare_fault){line.block, is_row ? line.row : at, is_row ? at : line.col};
        }
        from = next.end;
    }
    return count;
}

/* Cells in place of a whole row or column. */

/* The first `count` cells from this one stand for `length` of them. */
typedef struct {
    int64_t count, length;
} stretch;

/* The analyser has replaced a line, or failed, by the time that it is two faults past the spares that cross it. */
static stretch stretch_from(respare_fault cell, int kind)
{
    if (cell.block >= RESPARE_MEMORY_COUNT) {
        const spare_info *spare = &SPARES[cell.block - RESPARE_MEMORY_COUNT];
        return (stretch){1, kind == ROW ? spare->width : spare->height};
    }
    const array in = array_at(cell);
    const spare_lines *own = &in.lines[kind], *others = &in.lines[crossing(kind)];
    const int64_t length = kind == ROW ? own->width : own->height;
    const int64_t telling = (others->count + (int64_t)2) * (kind == ROW ? others->width : others->height);
    return (stretch){telling < length ? telling : length, length};
}

size_t respare_expand_line(respare_fault whole, respare_fault *cells, size_t room)
{
    const int kind = whole.col == RESPARE_WHOLE ? ROW : COLUMN;
    const int is_line = (whole.col == RESPARE_WHOLE) != (whole.row == RESPARE_WHOLE);
    size_t count = 0;
    if (!is_line || whole.block < 0 || whole.block >= RESPARE_BLOCK_COUNT) {
        if (room) cells[0] = whole;
        return 1;
    }
    respare_fault cell = whole;
    int32_t *along = kind == ROW ? &cell.col : &cell.row;
    const int32_t length = kind == ROW ? respare_blocks[whole.block].cols : respare_blocks[whole.block].rows;
    for (int64_t from = 0; from < length;) {
        *along = (int32_t)from;
        const stretch next = stretch_from(cell, kind);
        for (; *along < from + next.count; ++*along, count++) {
            if (count < room) cells[count] = cell;
        }
        from += next.length;
    }
    return count;
}

/* A die's lot, wafer and position, as the columns of a fail file or of earlier results give them. */
#ifndef DRIVER_ORIGIN_H
#define DRIVER_ORIGIN_H

#include "driver_lot.h"

enum { ORIGIN_LOT, ORIGIN_WAFER, ORIGIN_X, ORIGIN_Y, ORIGIN_PARTS };

/* Reads 3, -3, +03 or 3.0. */
static inline bool read_integer(text field, int32_t *value)
{
    const char *at = field.start, *end = at + field.length;
    const bool negative = at < end && *at == '-';
    int digits = 0, zeros = 0;
    if (at < end && (*at == '-' || *at == '+')) at++;
    for (*value = 0; at < end && digits < 9 && *at >= '0' && *at <= '9'; digits++) *value = 10 * *value + (*at++ - '0');
    if (end - at > 1 && (*at == '.' || *at == ',')) {
        for (at++; at < end && *at == '0'; at++) zeros++;
    }
    if (negative) *value = -*value;
    return digits > 0 && zeros <= 2 && at == end;
}

/* Its texts are kept in `words`. */
static inline die_origin origin_of(const text parts[ORIGIN_PARTS], name_table *words)
{
    die_origin made = {.lot = name_keep(words, parts[ORIGIN_LOT]), .wafer = name_keep(words, parts[ORIGIN_WAFER])};
    made.placed = read_integer(parts[ORIGIN_X], &made.x) && read_integer(parts[ORIGIN_Y], &made.y);
    return made;
}

#endif

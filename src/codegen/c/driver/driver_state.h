/* What the reader knows of a file so far, and how it speaks of a line. */
#ifndef DRIVER_STATE_H
#define DRIVER_STATE_H

#include <stdarg.h>
#include <stdio.h>

#include "driver_headings.h"
#include "driver_titles.h"

#define LONGEST_LINE 65536
#define BUFFER_SIZE (2 * LONGEST_LINE)
#define NO_HEADER "expected a header such as die,memory,row,col; for other headings or layouts, " USE_RESPARE
#define TOO_LONG "this line is longer than 65536 bytes"
#define USE_RESPARE "read this file with `respare repair`"

static const char *const column_names[OTHER] = {"die", "memory", "row", "col", "weak"};
static const text only_die = {"die", 3};

typedef struct {
    const char *path;
    unsigned long line;
    lot *all;
    name_table blocks;
    char delimiter;
    size_t columns; /* 0 until the header is read */
    uint32_t header_hash, origin_headings_hash;
    bool has[ROLE_COUNT];
    bool own_format; /* the header has only the column_names, without quotes */
    bool origin_is_sure;
    int origin_columns[ORIGIN_PARTS];
    titles titles;
    name_table origins;
    int32_t origin, last_die; /* of the last line with a die; -1 for none under this header */
    bool has_cells;
    bool unended;          /* the line has no line end */
    bool settled;          /* the last line that was read in full had a cell, so the next may take the short cut */
    bool has_label;        /* a die is named like a summary, so no line may */
    unsigned long lone;    /* a line since the last cell whose name is unlike the die's before it, or 0 */
    unsigned long doubted; /* a line whose name may be a message, unless the next cell's die is named alike, or 0 */
    text doubted_name;
    bool ends_plain_field[256];
    unsigned char roles[LONGEST_LINE + 1];
    text fields[LONGEST_LINE + 1]; /* of the last line that was read in full */
    char store[LONGEST_LINE];
    char origin_key[LONGEST_LINE + 64];
    char buffer[BUFFER_SIZE + 1];
} reader;

static bool refuse(const reader *in, const char *format, ...)
{
    va_list arguments;
    fprintf(stderr, "%s:%lu: ", in->path, in->line);
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fputc('\n', stderr);
    return false;
}

static void note(const reader *in, text line, const char *why)
{
    if (!in->all->read_before) {
        fprintf(stderr, "%s:%lu: note: \"%.*s\" was skipped, %s\n", in->path, in->line, SHOWN(line), why);
    }
}

#endif

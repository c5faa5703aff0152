#include "driver_reader.h"

#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "driver_csv.h"

#define LONGEST_LINE 65536
#define BUFFER_SIZE (2 * LONGEST_LINE)
#define NO_HEADER "expected a header such as die,memory,row,col"
#define TOO_LONG "this line is longer than 65536 bytes"

/* The arguments of a %.*s that shows a field. */
#define SHOWN(field) (int)((field).length < 80 ? (field).length : 80), (field).start

enum { DIE, MEMORY, ROW, COL, OTHER };
static const char *const column_names[OTHER] = {"die", "memory", "row", "col"};
static const text only_die = {"die", 3};

typedef struct {
    const char *path;
    unsigned long line;
    lot *all;
    name_table blocks;
    char delimiter;
    size_t columns; /* 0 until the header is read */
    bool has[OTHER];
    bool ends_plain_field[256];
    unsigned char roles[LONGEST_LINE + 1];
    char store[LONGEST_LINE];
    char buffer[BUFFER_SIZE + 1];
} reader;

/* The fields before a line's first number. Most lines repeat those of the line above, and so skip them. */
typedef struct {
    text bytes; /* with the delimiter that follows them */
    size_t columns;
    int32_t value[OTHER];
} lead;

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

static csv_line split(reader *in, text line, char delimiter)
{
    return (csv_line){.next = line.start, .end = line.start + line.length, .delimiter = delimiter, .store = in->store};
}

static int role_of(text heading)
{
    int role = 0;
    while (role < OTHER && !csv_is(heading, column_names[role])) role++;
    return role;
}

/* The delimiter that makes this line a header, or 0. */
static char header_delimiter(reader *in, text line)
{
    for (const char *delimiter = ",;\t"; *delimiter; delimiter++) {
        csv_line fields = split(in, line, *delimiter);
        bool has[OTHER + 1] = {false};
        for (text field; csv_next(&fields, &field);) has[role_of(field)] = true;
        if (has[ROW] && has[COL] && !fields.problem) return *delimiter;
    }
    return 0;
}

static bool read_header(reader *in, text line, char delimiter)
{
    csv_line fields = split(in, line, delimiter);
    in->delimiter = delimiter;
    in->columns = 0;
    memset(in->has, 0, sizeof in->has);
    for (int c = 0; c < 256; c++) in->ends_plain_field[c] = c < ' ' || c == '"' || c == delimiter;
    for (text field; csv_next(&fields, &field);) {
        int role = role_of(field);
        in->roles[in->columns++] = (unsigned char)role;
        if (role == OTHER) continue;
        if (in->has[role]) return refuse(in, "the header names the column %s twice", column_names[role]);
        in->has[role] = true;
    }
    if (!in->has[MEMORY] && RESPARE_MEMORY_COUNT != 1) {
        return refuse(in, "the header needs a memory column, as the device has several memories");
    }
    for (int role = DIE; role <= MEMORY; role++) {
        const char *name = column_names[role];
        if (in->all->read_before || in->has[role] || !memchr(in->roles, OTHER, in->columns)) continue;
        fprintf(stderr, "%s: note: no column is named %s, so the file was read as one %s\n", in->path, name, name);
    }
    if (!in->has[DIE]) lot_die(in->all, only_die);
    return true;
}

static bool read_coordinate(const reader *in, int role, text field, const respare_block *block, int32_t *value)
{
    const char *name = column_names[role];
    long limit = role == ROW ? block->rows : block->cols;
    *value = RESPARE_WHOLE;
    if (csv_is(field, "*") || csv_is(field, "all")) return true;
    *value = csv_number(field);
    if (field.length == 0) return refuse(in, "the %s is missing", name);
    if (*value < 0) return refuse(in, "the %s \"%.*s\" is not a whole number from 0 up", name, SHOWN(field));
    if (*value < limit) return true;
    return refuse(in, "%s %.*s is outside %s, whose %ss are 0 to %ld", name, SHOWN(field), block->name, name, limit - 1);
}

static bool read_record(reader *in, text line)
{
    csv_line fields = split(in, line, in->delimiter);
    text value[OTHER + 1] = {{"", 0}, {"", 0}, {"", 0}, {"", 0}, {"", 0}};
    size_t count = 0;
    int32_t block = 0, owner, row, col;
    bool has_cell;

    for (text field; csv_next(&fields, &field); count++) {
        if (count < in->columns) value[in->roles[count]] = field;
        else if (field.length > 0) return refuse(in, "this line has more fields than the header");
    }
    if (fields.problem) return refuse(in, "%s", fields.problem);
    /* Files that were joined end to end repeat their header. */
    if (role_of(value[ROW]) != OTHER && header_delimiter(in, line) == in->delimiter) {
        return read_header(in, line, in->delimiter);
    }
    /* Taken for a name, such a line would pass as a good die. */
    if (count == 1 && csv_looks_like_cell(line)) return refuse(in, "the fields are not separated as in the header");

    has_cell = value[MEMORY].length + value[ROW].length + value[COL].length > 0;
    if (!has_cell) {
        if (value[DIE].length > 0) lot_die(in->all, value[DIE]);
        return true;
    }
    if (in->has[DIE] && value[DIE].length == 0) return refuse(in, "the die is missing");
    if (value[MEMORY].length > 0) block = name_find(&in->blocks, value[MEMORY], name_hash(value[MEMORY]));
    else if (RESPARE_MEMORY_COUNT != 1) return refuse(in, "the memory is missing");
    if (block < 0) return refuse(in, "the device has no memory or redundancy named \"%.*s\"", SHOWN(value[MEMORY]));
    if (!read_coordinate(in, ROW, value[ROW], &respare_blocks[block], &row)) return false;
    if (!read_coordinate(in, COL, value[COL], &respare_blocks[block], &col)) return false;
    if (row == RESPARE_WHOLE && col == RESPARE_WHOLE) return refuse(in, "only one of the row and the col can be *");
    owner = lot_die(in->all, in->has[DIE] ? value[DIE] : only_die);
    if (row == RESPARE_WHOLE || col == RESPARE_WHOLE) lot_add_line(in->all, owner, (respare_fault){block, row, col});
    else lot_add(in->all, owner, block, row, col);
    return true;
}

/* Such as -----. */
static bool is_rule(text line)
{
    for (size_t at = 0; at < line.length; at++) {
        if (!strchr("-=_*+|~` \t", line.start[at])) return false;
    }
    return line.length >= 3;
}

/* Reads any line, given without its line end. */
static bool read_line(reader *in, text line)
{
    text content;
    char delimiter;
    if (line.length > LONGEST_LINE) return refuse(in, TOO_LONG);
    for (size_t at = 0; at < line.length; at++) {
        if ((unsigned char)line.start[at] >= ' ' || line.start[at] == '\t') continue;
        if (in->line == 1 && line.start[at] == 0) return refuse(in, "this is UTF-16 or not text; save it as UTF-8 CSV");
        return refuse(in, "this line holds a control character; save the file as CSV");
    }
    if (line.length >= 3 && memcmp(line.start, "\xEF\xBB\xBF", 3) == 0) line = (text){line.start + 3, line.length - 3};

    content = csv_trim(line);
    if (content.length == 0 || is_rule(line)) return true;
    if (content.length > 1 && memcmp(content.start, "//", 2) == 0) return true;
    /* A comment, unless it is a name like #12. */
    if (content.start[0] == '#' && (content.length == 1 || csv_number((text){content.start + 1, 1}) < 0)) return true;
    if (in->columns > 0) return read_record(in, line);
    delimiter = header_delimiter(in, line);
    if (delimiter) return read_header(in, line, delimiter);
    /* A title may stand above the header; a failing cell may not. */
    return !csv_looks_like_cell(line) || refuse(in, NO_HEADER);
}

/* Up to nine digits. Where there are none, or more, the number is past every block's size. */
static inline const char *read_digits(const char *at, uint32_t *number)
{
    const char *start = at;
    uint32_t value = 0, digit;
    for (; (digit = (uint32_t)(*at - '0')) < 10; at++) value = value * 10 + digit;
    *number = (size_t)(at - start - 1) < 9 ? value : UINT32_MAX;
    return at;
}

/*
 * The short cut for nearly every line: known names and decimal numbers in range, with no quotes or blanks.
 * Returns the line's end, or null to leave the line to read_line.
 */
static const char *read_plain_line(reader *in, const char *start, const char *end, lead *above)
{
    const char *at = start;
    int32_t *value = above->value;
    size_t column = 0;
    bool in_lead = above->columns == 0 || above->bytes.length >= (size_t)(end - at) ||
                   memcmp(at, above->bytes.start, above->bytes.length) != 0;
    if (*at == '#' || *at == '/' || *at == ' ' || in->columns == 0 || (!in->has[DIE] && in->all->count != 1)) return NULL;
    if (!in_lead) {
        at += above->bytes.length;
        column = above->columns;
    }
    for (;;) {
        const char *field = at;
        int role = in->roles[column];
        if (role == ROW || role == COL) {
            uint32_t number;
            if (in_lead) {
                above->bytes = (text){start, (size_t)(at - start)};
                above->columns = column;
                in_lead = false;
            }
            at = read_digits(at, &number);
            if (number == UINT32_MAX) return NULL;
            value[role] = (int32_t)number;
        } else {
            uint32_t hash = 0;
            while (!in->ends_plain_field[(unsigned char)*at]) hash = hash_step(hash, *at++);
            if (role != OTHER) {
                const name_table *names = role == DIE ? &in->all->names : &in->blocks;
                value[role] = name_find(names, (text){field, (size_t)(at - field)}, hash);
                if (value[role] < 0) return NULL;
            }
        }
        if (++column == in->columns) break;
        if (*at++ != in->delimiter) return NULL;
    }
    if ((*at != '\n' && *at != '\r') || at - start > LONGEST_LINE) return NULL;
    if (value[ROW] >= respare_blocks[value[MEMORY]].rows || value[COL] >= respare_blocks[value[MEMORY]].cols) return NULL;
    lot_add(in->all, value[DIE], value[MEMORY], value[ROW], value[COL]);
    return at;
}

/*
 * Shorter still: after a plain line, those that differ from it only in a row and a col at the end.
 * Returns the start of the first line that it leaves.
 */
static const char *read_run(reader *in, const char *at, const char *end, const lead *above)
{
    const size_t length = above->bytes.length;
    const int32_t owner = above->value[DIE], block = above->value[MEMORY];
    const uint32_t rows = (uint32_t)respare_blocks[block].rows, cols = (uint32_t)respare_blocks[block].cols;
    const bool row_first = in->roles[above->columns] == ROW;
    const char delimiter = in->delimiter;
    uint64_t head = 0, mask = 0, bytes;
    if (above->columns + 2 != in->columns || length + 32 > LONGEST_LINE) return at;
    /* Most leads fit in a word, which is compared at once. */
    memcpy(&head, above->bytes.start, length < sizeof head ? length : sizeof head);
    memset(&mask, 0xFF, length < sizeof mask ? length : sizeof mask);
    while ((size_t)(end - at) > length + sizeof bytes) {
        uint32_t first, second;
        memcpy(&bytes, at, sizeof bytes);
        if ((bytes & mask) != head) break;
        size_t same = sizeof head;
        while (same < length && at[same] == above->bytes.start[same]) same++;
        if (same < length) break;
        const char *stop = read_digits(at + length, &first);
        if (*stop != delimiter) break;
        stop = read_digits(stop + 1, &second);
        const uint32_t row = row_first ? first : second, col = row_first ? second : first;
        stop += *stop == '\r' && stop + 1 < end;
        if (*stop != '\n' || row >= rows || col >= cols) break;
        lot_add(in->all, owner, block, (int32_t)row, (int32_t)col);
        in->line++;
        at = stop + 1;
    }
    return at;
}

/* Reads whole lines: the last byte before `end` is a line end. */
static bool read_lines(reader *in, const char *at, const char *end)
{
    lead above = {.columns = 0};
    while (at < end) {
        const char *stop = read_plain_line(in, at, end, &above);
        const bool plain = stop != NULL;
        if (!plain) {
            above = (lead){.columns = 0};
            for (stop = at; *stop != '\n' && *stop != '\r';) stop++;
            if (!read_line(in, (text){at, (size_t)(stop - at)})) return false;
        }
        at = stop + (stop[0] == '\r' && stop + 1 < end && stop[1] == '\n' ? 2 : 1);
        in->line++;
        if (plain) at = read_run(in, at, end, &above);
    }
    return true;
}

static bool read_file(reader *in, FILE *file)
{
    char *buffer = in->buffer;
    size_t held = 0, got;
    while ((got = fread(buffer + held, 1, BUFFER_SIZE - held, file)) > 0) {
        size_t whole = held += got;
        if (buffer[whole - 1] == '\r') whole--; /* its line feed may be yet to come */
        while (whole > 0 && buffer[whole - 1] != '\n' && buffer[whole - 1] != '\r') whole--;
        if (!read_lines(in, buffer, buffer + whole)) return false;
        if (in->all->interleaved) return true;
        memmove(buffer, buffer + whole, held -= whole);
        if (held > LONGEST_LINE + 1) return refuse(in, TOO_LONG);
    }
    if (ferror(file)) return refuse(in, "cannot read: %s", strerror(errno));
    buffer[held] = '\n';
    if (!read_lines(in, buffer, buffer + held + 1)) return false;
    in->line = 1;
    return in->columns > 0 || refuse(in, NO_HEADER);
}

/* A block inside an instance also goes by its flat spelling: B[3].M is B_3_M. */
static void add_block_names(name_table *names, int block)
{
    const char *name = respare_blocks[block].name;
    size_t length = strlen(name), flat_length = 0;
    char *flat = resize(NULL, length + 1, 1);
    for (const char *at = name; *at; at++) {
        if (*at != ']') flat[flat_length++] = *at == '[' || *at == '.' ? '_' : *at;
    }
    name_add(names, (text){name, length}, block);
    if (flat_length < length) name_add(names, (text){flat, flat_length}, block);
    free(flat);
}

bool read_fails(FILE *file, const char *path, lot *all)
{
    reader *in = resize(NULL, 1, sizeof *in);
    bool done;
    in->path = path;
    in->line = 1;
    in->all = all;
    in->blocks = (name_table){0};
    in->columns = 0;
    for (int block = 0; block < RESPARE_BLOCK_COUNT; block++) add_block_names(&in->blocks, block);
    done = read_file(in, file);
    name_table_free(&in->blocks);
    free(in);
    return done;
}

/* What each line of a fail file means. A line that `respare repair` may read otherwise is refused. */
#ifndef DRIVER_LINES_H
#define DRIVER_LINES_H

#include "driver_state.h"

/* Ends the wait for a cell that could show a doubted name to be a die's. */
static bool check_doubted(reader *in)
{
    if (!in->doubted) return true;
    in->line = in->doubted;
    return refuse(in,
                  "\"%.*s\" may be a message or a title, not a good die; put a die's name in quotes, start a comment "
                  "with #, or " USE_RESPARE,
                  SHOWN(in->doubted_name));
}

static bool check_one_die(const reader *in)
{
    if (in->has[DIE] || (in->titles.section == 0 && in->titles.dies_named < 2)) return true;
    return refuse(in, "a title may start another die, and no column names the dies; " USE_RESPARE);
}

static csv_line split(reader *in, text line, char delimiter)
{
    return (csv_line){.next = line.start, .end = line.start + line.length, .delimiter = delimiter, .store = in->store};
}

/* The delimiter that makes this line a header, or 0. */
static char header_delimiter(reader *in, text line)
{
    for (const char *delimiter = ",;\t"; *delimiter; delimiter++) {
        csv_line fields = split(in, line, *delimiter);
        bool has[ROLE_COUNT] = {false};
        for (text field; csv_next(&fields, &field);) has[role_of(field)] = true;
        if (has[ROW] && has[COL] && !fields.problem) return *delimiter;
    }
    return 0;
}

/* By the first `count` fields of the last line. */
static die_origin origin_of_line(reader *in, size_t count)
{
    text parts[ORIGIN_PARTS];
    if (!in->origin_is_sure || in->titles.names_origin) return (die_origin){.unread = true};
    for (int part = 0; part < ORIGIN_PARTS; part++) {
        const int column = in->origin_columns[part];
        parts[part] = column >= 0 && (size_t)column < count ? unguarded(in->fields[column]) : (text){"", 0};
    }
    return origin_of(parts, &in->all->words);
}

static bool read_header(reader *in, text line, char delimiter)
{
    csv_line fields = split(in, line, delimiter);
    const bool first = in->columns == 0, had_die = in->has[DIE];
    bool seen[OTHER] = {false};
    if (!check_doubted(in)) return false;
    if (in->lone && in->titles.first.count > 0) {
        in->line = in->lone;
        return refuse(in, "this line may be the next table's title, not a good die; " USE_RESPARE);
    }
    in->delimiter = delimiter;
    in->columns = 0;
    in->header_hash = name_hash(line);
    in->origin_headings_hash = 0;
    in->own_format = !holds_any(line, "\"");
    in->last_die = -1;
    in->lone = 0;
    memset(in->has, 0, sizeof in->has);
    for (int c = 0; c < 256; c++) in->ends_plain_field[c] = c < ' ' || c == '"' || c == delimiter;
    for (; csv_next(&fields, &in->fields[in->columns]); in->columns++) {
        in->roles[in->columns] = (unsigned char)role_of(in->fields[in->columns]);
        in->own_format &= is_one_of(in->fields[in->columns], "die memory row col weak ");
        if (in->columns == LONGEST_LINE) return refuse(in, TOO_LONG);
    }
    settle_roles(in->roles, in->columns, in->has);
    in->origin_is_sure = find_origin_columns(in->fields, in->roles, in->columns, in->origin_columns);
    for (size_t at = 0; at < in->columns; at++) {
        const int role = in->roles[at];
        if (role == ORIGIN) in->origin_headings_hash = 31 * in->origin_headings_hash + name_hash(in->fields[at]);
        if (role >= OTHER) continue;
        if (seen[role]) return refuse(in, "the header names the column %s twice", column_names[role]);
        seen[role] = true;
    }
    if (!in->has[DIE] && in->has[DIE_X]) return refuse(in, "the dies have a position and no name; " USE_RESPARE);
    if (!first && had_die != in->has[DIE]) return refuse(in, "only some of the tables name their dies; " USE_RESPARE);
    titles_header(&in->titles);
    if (!check_one_die(in)) return false;
    if (!in->has[MEMORY] && RESPARE_MEMORY_COUNT != 1) {
        return refuse(in, "the header needs a memory column, as the device has several memories");
    }
    for (int role = DIE; role <= MEMORY; role++) {
        const char *name = column_names[role];
        if (in->all->read_before || in->has[role] || !memchr(in->roles, OTHER, in->columns)) continue;
        fprintf(stderr, "%s: note: no column is named %s, so the file was read as one %s\n", in->path, name, name);
    }
    if (!in->has[DIE] && first) lot_place(in->all, lot_die(in->all, only_die), origin_of_line(in, 0));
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
    if (*value < 0) {
        return refuse(
            in,
            "the %s \"%.*s\" is not a whole number from 0 up; for ranges, other spellings and messages, " USE_RESPARE,
            name, SHOWN(field));
    }
    if (*value < limit) return true;
    return refuse(in, "%s %.*s is outside %s, whose %ss are 0 to %ld", name, SHOWN(field), block->name, name,
                  limit - 1);
}

/* A title, a comment, or a line that fills only columns of no use. */
static bool read_remark(reader *in, text line)
{
    titles_add(&in->titles, line, in->columns == 0);
    if (is_alarm(line)) note(in, line, "but failures may be missing");
    return in->columns == 0 || check_one_die(in);
}

static bool read_comment(reader *in, text line)
{
    text words = line;
    size_t count = 0, numbers = 0;
    if (in->columns == 0) return read_remark(in, line);
    while (words.length > 0 && strchr("#/ \t", words.start[0])) words = after(words, 1);
    if (name_hash(words) == in->header_hash) return read_header(in, words, in->delimiter);
    if (header_delimiter(in, words) || (starts_with(words, "die memory row col weak ") && has_word(words, "row ") &&
                                        has_word(words, "col ") && !holds_any(words, "0123456789"))) {
        return refuse(in, "this comment may be another header; " USE_RESPARE);
    }
    csv_line fields = split(in, line, in->delimiter);
    for (text field; count < in->columns && csv_next(&fields, &field); count++) {
        numbers += (in->roles[count] == ROW || in->roles[count] == COL) && csv_number(field) >= 0;
    }
    if (numbers < 2) return read_remark(in, line);
    note(in, line, "as a comment; put quotes round a name that starts so");
    return true;
}

/* The line's die, whose name must not have come with another lot, wafer or position. */
static bool enter_die(reader *in, text name, size_t count)
{
    char *end = in->origin_key;
    memcpy(end, &in->titles.section, sizeof in->titles.section);
    memcpy(end += sizeof in->titles.section, &in->origin_headings_hash, sizeof in->origin_headings_hash);
    end += sizeof in->origin_headings_hash;
    for (size_t at = 0; at < count; at++) {
        if (in->roles[at] != ORIGIN) continue;
        memcpy(end, in->fields[at].start, in->fields[at].length);
        end += in->fields[at].length;
        *end++ = '\n';
    }
    const text key = {in->origin_key, (size_t)(end - in->origin_key)};
    in->origin = name_find(&in->origins, key, name_hash(key));
    if (in->origin < 0) name_add(&in->origins, key, in->origin = (int32_t)in->origins.count + 1);

    in->last_die = lot_die(in->all, in->has[DIE] ? unguarded(name) : only_die);
    die *owner = &in->all->dies[in->last_die];
    if (owner->origin == 0) {
        owner->origin = in->origin;
        lot_place(in->all, in->last_die, origin_of_line(in, count));
    }
    if (owner->origin == in->origin) return true;
    return refuse(
        in, "die \"%.*s\" came before with another lot, wafer, position or title; to keep the two apart, " USE_RESPARE,
        SHOWN(owner->name));
}

/* Whether text that stands where a good die's name does is a name for sure. `padded` is as Respare writes it. */
static bool is_name(text name, bool padded)
{
    const char *lot_tag = find_tag(name, LOT_WORDS);
    text rest = name;
    int words = 0;
    if (is_message(name)) return false;
    if (!holds_any(name, " \t")) return !lot_tag || next_word(&rest).start != lot_tag;
    for (text word; (word = next_word(&rest)).length > 0;) words += word.length > 1;
    return !lot_tag && (padded ? words < 4 : words < 2 && holds_any(name, "0123456789"));
}

/* A line without a cell. `first` is its first filled field. */
static bool read_good_die(reader *in, text line, text name, text first, size_t count, size_t filled)
{
    const bool like_last = in->last_die >= 0 && same_shape(name, in->all->dies[in->last_die].name);
    const bool quoted = in->own_format && holds_any(line, "\"");
    const bool led_by_message =
        first.start != name.start && (is_message(first) || is_one_of(first, LOT_WORDS DIE_WORDS UNIT_WORDS));
    /* Such as `Die 2,PASS`. */
    const bool like_title = filled > 1 && find_tag(first, LOT_WORDS DIE_WORDS UNIT_WORDS);
    const bool plain = !led_by_message && !like_title && is_name(name, in->own_format && count == in->columns);
    const bool sure = (like_last && !in->doubted) || quoted || plain;
    if (!sure && in->doubted && !same_shape(name, in->doubted_name)) return check_doubted(in);
    if (!like_last) in->lone = in->line;
    if (!enter_die(in, name, count)) return false;
    if (sure || in->doubted) return true;
    in->doubted = in->line;
    in->doubted_name = in->all->dies[in->last_die].name;
    return true;
}

/* Refuses a line with numbers whose first words may make it a summary. */
static bool check_label(reader *in, text line, text name, text first)
{
    const text label = in->has[DIE] ? name : first;
    if (in->has[DIE] ? !is_label(name) : !has_word(first, "total totals subtotal ")) return true;
    in->has_label = true;
    if (in->own_format && holds_any(line, "\"")) return true;
    return refuse(in, "\"%.*s\" may be a summary, not a die; start a comment with #, or " USE_RESPARE, SHOWN(label));
}

static bool read_record(reader *in, text line)
{
    csv_line fields = split(in, line, in->delimiter);
    text value[OTHER] = {{"", 0}, {"", 0}, {"", 0}, {"", 0}, {"", 0}}, first = {"", 0};
    size_t count = 0, filled = 0;
    int32_t block = 0, row, col;
    bool has_cell, has_origin = false;

    for (text field; csv_next(&fields, &field);) {
        if (count == in->columns) {
            if (field.length > 0) return refuse(in, "this line has more fields than the header");
            continue;
        }
        if (in->roles[count] < OTHER) value[in->roles[count]] = field;
        if (first.length == 0) first = field;
        filled += field.length > 0;
        has_origin |= in->roles[count] == ORIGIN && field.length > 0;
        in->fields[count++] = field;
    }
    if (fields.problem) return refuse(in, "%s", fields.problem);
    /* Files that were joined end to end repeat their header. */
    if (csv_number(value[ROW]) < 0 && has_word(line, "row rowaddr failrow ")) {
        const char delimiter = header_delimiter(in, line);
        if (delimiter) return read_header(in, line, delimiter);
        fields = split(in, line, in->delimiter);
        for (text field; csv_next(&fields, &field);) continue; /* the search wrote over them */
    }
    /* Taken for a name, such a line would pass as a good die. */
    if (count == 1 && !holds_any(line, "\"") && csv_looks_like_cell(line)) {
        return refuse(in, "the fields are not separated as in the header");
    }

    has_cell = value[MEMORY].length + value[ROW].length + value[COL].length > 0;
    if (!has_cell && in->unended && count > 1 && count < in->columns) {
        return refuse(in, "the last line is cut short: it has too few fields, and no line end");
    }
    for (size_t at = 0; at < count; at++) {
        const text field = in->fields[at];
        if (field.length == 0 || in->roles[at] < OTHER || agrees(in->roles[at], field, has_cell)) continue;
        return refuse(in, "\"%.*s\" in column %lu may say that %s; " USE_RESPARE, SHOWN(field), (unsigned long)at + 1,
                      in->roles[at] == RANGE_END ? "more cells fail"
                      : has_cell                 ? "this cell passed"
                                                 : "a die without a failing cell is not good");
    }
    const int weak = weakness_of(value[WEAK]);
    if (weak < 0) return refuse(in, "the weak field \"%.*s\" is neither 1 nor 0", SHOWN(value[WEAK]));
    if (!has_cell) {
        if (weak) return refuse(in, "this line is weak, but names no cell");
        if (value[DIE].length > 0) return read_good_die(in, line, value[DIE], first, count, filled);
        if (first.length > 0 && !read_remark(in, line)) return false;
        if (in->has[DIE] || !has_origin) return true;
        return is_name(first, false) ? enter_die(in, only_die, count)
                                     : refuse(in, "this line may be a message; " USE_RESPARE);
    }
    if (in->has[DIE] && value[DIE].length == 0) return refuse(in, "the die is missing");
    if (value[MEMORY].length > 0) block = name_find(&in->blocks, value[MEMORY], name_hash(value[MEMORY]));
    else if (RESPARE_MEMORY_COUNT != 1) return refuse(in, "the memory is missing");
    if (block < 0) {
        return refuse(in, "the device has no memory or redundancy named \"%.*s\"%s", SHOWN(value[MEMORY]),
                      csv_number(value[MEMORY]) < 0 ? "" : "; for numbered memories and summaries, " USE_RESPARE);
    }
    if (!read_coordinate(in, ROW, value[ROW], &respare_blocks[block], &row)) return false;
    if (!read_coordinate(in, COL, value[COL], &respare_blocks[block], &col)) return false;
    if (row == RESPARE_WHOLE && col == RESPARE_WHOLE) {
        return refuse(in, "only one of the row and the col can be *; for a dead memory, " USE_RESPARE);
    }
    const bool names_memory = in->has[DIE] && value[MEMORY].length > 0 && !is_digit(value[MEMORY].start[0]);
    if (!names_memory && !check_label(in, line, value[DIE], first)) return false;
    if (in->doubted && !same_shape(value[DIE], in->doubted_name)) return check_doubted(in);
    if (!enter_die(in, value[DIE], count)) return false;
    if (weak && !SOLVER_TAKES_WEAK_CELLS) {
        return refuse(in, "this solver does not accept the feature \"weak-cells\": die \"%.*s\" has a weak cell",
                      SHOWN(in->all->dies[in->last_die].name));
    }
    in->doubted = in->lone = 0;
    in->titles.free_title = false;
    in->has_cells = true;
    in->settled = count == in->columns && !in->has_label;
    if (row == RESPARE_WHOLE || col == RESPARE_WHOLE) {
        lot_add_line(in->all, in->last_die, weak, (respare_fault){block, row, col});
    } else lot_add(in->all, in->last_die, weak, block, row, col);
    return true;
}

/* Such as -----, but not the two stars of a dead memory. */
static bool is_rule(text line)
{
    size_t stars = 0;
    for (size_t at = 0; at < line.length; at++) {
        if (!strchr("-=_*+|~`: \t", line.start[at])) return false;
        stars += line.start[at] == '*';
    }
    return line.length >= 3 && (stars != 2 || holds_any(line, "-=_+~`:"));
}

/* Reads any line, given without its line end. */
static bool read_line(reader *in, text line)
{
    text content;
    char delimiter;
    in->settled = false;
    if (in->line == 1 && line.length > 1 &&
        (memcmp(line.start, "\x1F\x8B", 2) == 0 || memcmp(line.start, "\x89P", 2) == 0)) {
        return refuse(in, "this is %s; " USE_RESPARE, line.start[1] == 'P' ? "a PNG image" : "a gzip file");
    }
    if (line.length > LONGEST_LINE) return refuse(in, TOO_LONG);
    for (size_t at = 0; at < line.length; at++) {
        if ((unsigned char)line.start[at] >= ' ' || line.start[at] == '\t') continue;
        if (in->line == 1 && line.start[at] == 0) return refuse(in, "this is UTF-16 or not text; save it as UTF-8 CSV");
        return refuse(in, "this line holds a control character; save the file as CSV");
    }
    if (line.length >= 3 && memcmp(line.start, "\xEF\xBB\xBF", 3) == 0) line = (text){line.start + 3, line.length - 3};

    content = csv_trim(line);
    if (content.length == 0 || is_rule(line)) return true;
    if (content.length > 1 && memcmp(content.start, "//", 2) == 0) return read_comment(in, line);
    /* A comment, unless it is a name like #12. */
    if (content.start[0] == '#' && (content.length == 1 || csv_number((text){content.start + 1, 1}) < 0)) {
        return read_comment(in, line);
    }
    if (in->columns > 0) return read_record(in, line);
    delimiter = header_delimiter(in, line);
    if (delimiter) return read_header(in, line, delimiter);
    /* A title may stand above the header; a failing cell may not. */
    if (csv_looks_like_cell(line)) return refuse(in, NO_HEADER);
    if (in->titles.names_columns && holds_any(line, "0123456789*") && !find_tag(line, LOT_WORDS DIE_WORDS UNIT_WORDS)) {
        return refuse(in, "this line may be a cell, under a title that names the columns; " USE_RESPARE);
    }
    return read_remark(in, line);
}

#endif

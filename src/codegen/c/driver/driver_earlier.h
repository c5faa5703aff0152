/* Reads the results of earlier insertions, as `respare repair --csv` writes them, and checks them against a lot. */
#ifndef DRIVER_EARLIER_H
#define DRIVER_EARLIER_H

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "driver_csv.h"
#include "driver_matching.h"
#include "driver_results.h"

#define EARLIER_HEADER "expected the header of `respare repair --csv`: die,status,optimal,cost,spare,index,memory,row,col"

/* The columns up to COL must be there, but for OPTIMAL and COST. */
enum { DIE, STATUS, OPTIMAL, COST, SPARE, INDEX, MEMORY, ROW, COL, SHAPE, ECC, WEAK, LOT, WAFER, DIE_X, DIE_Y, FUSES, COLUMN_COUNT };
static const char *const earlier_headings[COLUMN_COUNT] = {
    "die", "status", "optimal", "cost", "spare", "index", "memory", "row", "col", "shape", "ecc", "weak",
    "lot", "wafer", "x", "y", "fuses",
};

typedef struct {
    file_place at;
    earlier_lot *all;
    name_table blocks;
    char delimiter;
    size_t columns; /* 0 until the header is read */
    int roles[COLUMN_COUNT];
    char *store;
} earlier_reader;

static bool refuse_at(file_place at, const char *format, ...)
{
    va_list arguments;
    fprintf(stderr, "%s:%lu: ", at.path, at.line);
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fputc('\n', stderr);
    return false;
}

static bool read_earlier_header(earlier_reader *in, text line)
{
    bool has[COLUMN_COUNT] = {false};
    in->delimiter = memchr(line.start, '\t', line.length) ? '\t' : memchr(line.start, ';', line.length) ? ';' : ',';
    csv_line fields = {.next = line.start, .end = line.start + line.length, .delimiter = in->delimiter, .store = in->store};
    bool has_ended = false;
    for (text field; csv_next(&fields, &field);) {
        /* A spreadsheet may save empty columns after the last. */
        if (field.length == 0) {
            has_ended = true;
            continue;
        }
        if (has_ended) return refuse_at(in->at, "a column before \"%.*s\" has no heading", SHOWN(field));
        int role = 0;
        while (role < COLUMN_COUNT && !csv_is(field, earlier_headings[role])) role++;
        if (role == COLUMN_COUNT && has[STATUS]) {
            return refuse_at(in->at, "the column \"%.*s\" is not read here; use `respare repair --prior`", SHOWN(field));
        }
        if (role == COLUMN_COUNT || has[role]) return refuse_at(in->at, EARLIER_HEADER);
        has[in->roles[in->columns++] = role] = true;
    }
    for (int role = DIE; role <= COL; role++) {
        if (fields.problem || (!has[role] && role != OPTIMAL && role != COST)) return refuse_at(in->at, EARLIER_HEADER);
    }
    return true;
}

/* Null for a die whose lines in this file are not together: it may be two dies, or two tests of one. */
static earlier_entry *enter_earlier_die(earlier_reader *in, text name, die_origin from)
{
    earlier_lot *all = in->all;
    const die_mark mark = mark_of(name_keep(&all->words, name), from);
    for (int32_t at = name_find(&all->first[BY_NAME], name, name_hash(name)); at >= 0; at = all->entries[at].next[BY_NAME]) {
        earlier_entry *known = &all->entries[at];
        if (known->file != all->files - 1 || strcmp(known->mark.position, mark.position) != 0) continue;
        if (!same_text(known->mark.from.lot, from.lot) || !same_text(known->mark.from.wafer, from.wafer)) continue;
        return (size_t)at + 1 == all->count ? known : NULL;
    }
    return add_entry(all, mark, in->at);
}

static bool read_earlier_repair(earlier_reader *in, earlier_die *owner, const text *value)
{
    const int32_t spare = name_find(&in->blocks, value[SPARE], name_hash(value[SPARE]));
    const int32_t memory = name_find(&in->blocks, value[MEMORY], name_hash(value[MEMORY]));
    const char *shape = value[SHAPE].length > 0 ? name_keep(&in->all->words, value[SHAPE]).start : NULL;
    if (spare < RESPARE_MEMORY_COUNT) {
        return refuse_at(in->at, "die \"%.*s\": the device has no spare named \"%.*s\"", SHOWN(value[DIE]), SHOWN(value[SPARE]));
    }
    if (memory < 0 || memory >= RESPARE_MEMORY_COUNT) {
        return refuse_at(in->at, "die \"%.*s\": the device has no memory named \"%.*s\"", SHOWN(value[DIE]), SHOWN(value[MEMORY]));
    }
    for (int role = INDEX; role <= COL; role++) {
        if (role == MEMORY || csv_number(value[role]) >= 0) continue;
        return refuse_at(in->at, "die \"%.*s\": the %s \"%.*s\" is not a whole number from 0 up", SHOWN(value[DIE]),
                         earlier_headings[role], SHOWN(value[role]));
    }
    add_repair(owner, (respare_repair){spare, csv_number(value[INDEX]), memory, csv_number(value[ROW]), csv_number(value[COL]), shape}, in->at);
    return true;
}

static bool read_earlier_record(earlier_reader *in, text line)
{
    csv_line fields = {.next = line.start, .end = line.start + line.length, .delimiter = in->delimiter, .store = in->store};
    text value[COLUMN_COUNT];
    size_t count = 0, filled = 0;
    for (int role = 0; role < COLUMN_COUNT; role++) value[role] = (text){"", 0};
    for (text field; csv_next(&fields, &field); count++) {
        /* An apostrophe keeps a name as text in a spreadsheet. */
        if (field.length > 0 && field.start[0] == '\'') field = (text){field.start + 1, field.length - 1};
        if (count < in->columns) value[in->roles[count]] = field;
        if (field.length > 0) filled = count + 1;
    }
    if (fields.problem) return refuse_at(in->at, "%s", fields.problem);
    if (filled == 0) return true;
    if (count < in->columns || filled > in->columns) {
        return refuse_at(in->at, "this line has %s fields than the header", count < in->columns ? "fewer" : "more");
    }
    if (value[DIE].length == 0) return refuse_at(in->at, "the die is missing");

    const bool is_lost = csv_is(value[STATUS], "unrepairable") || csv_is(value[STATUS], "unsolved");
    const bool is_repaired = csv_is(value[STATUS], "repaired");
    const bool is_left = csv_is(value[ECC], "true") || csv_is(value[WEAK], "true");
    const bool has_copy = value[SPARE].length + value[INDEX].length > 0;
    const bool has_cell = value[MEMORY].length + value[ROW].length + value[COL].length > 0;
    if (!is_lost && !is_repaired && !csv_is(value[STATUS], "good")) {
        return refuse_at(in->at, "the status \"%.*s\" is not good, repaired, unrepairable or unsolved", SHOWN(value[STATUS]));
    }
    /* A copy that the model has placed may be all that a die needs. */
    const bool needs_nothing = !has_copy && !has_cell && (value[COST].length == 0 || csv_number(value[COST]) == 0);
    if (is_repaired ? has_copy == is_left && !needs_nothing : has_copy || has_cell) {
        return refuse_at(in->at, "die \"%.*s\" is %.*s, but this line has %s", SHOWN(value[DIE]), SHOWN(value[STATUS]),
                         !is_repaired ? "a repair" : has_copy ? "both a spare and a cell that is left" : "no spare");
    }
    const die_origin from = origin_of(&value[LOT], &in->all->words);
    if (!from.placed && value[DIE_X].length + value[DIE_Y].length > 0) {
        return refuse_at(in->at, "die \"%.*s\": its x and y must both be whole numbers", SHOWN(value[DIE]));
    }
    earlier_entry *owner = enter_earlier_die(in, value[DIE], from);
    if (!owner) {
        return refuse_at(in->at, "die \"%.*s\" came before; sort the file so that each die's lines are together, or if it "
                                 "holds several insertions, give each a --prior of its own", SHOWN(value[DIE]));
    }
    owner->lost |= is_lost;
    if (value[FUSES].length > 0) {
        const char *image = name_keep(&in->all->words, value[FUSES]).start;
        if (image[0] == '0' && (image[1] == 'b' || image[1] == 'B')) image += 2;
        if (owner->image && strcmp(owner->image, image) != 0) {
            return refuse_at(in->at, "die \"%.*s\" has a second image; give each insertion a --prior of its own", SHOWN(value[DIE]));
        }
        owner->image = image;
    }
    return !has_copy || read_earlier_repair(in, &owner->said, value);
}

static bool read_earlier_lines(earlier_reader *in, const char *at, const char *end)
{
    if (end - at >= 3 && memcmp(at, "\xEF\xBB\xBF", 3) == 0) at += 3;
    if (memchr(at, 0, (size_t)(end - at))) return refuse_at(in->at, "this is UTF-16 or not text; save it as UTF-8 CSV");
    if (at < end && *at == '{') return refuse_at(in->at, "these are JSON lines; give the CSV of `respare repair --csv`");
    for (const char *stop = at; at < end; in->at.line++, at = stop) {
        while (stop < end && *stop != '\n' && *stop != '\r') stop++;
        const text line = {at, (size_t)(stop - at)};
        if (csv_trim(line).length > 0) {
            if (!(in->columns > 0 ? read_earlier_record : read_earlier_header)(in, line)) return false;
            if (stop == end) return refuse_at(in->at, "the last line may be cut short, as it has no line end");
        }
        if (stop < end) stop += stop[0] == '\r' && stop + 1 < end && stop[1] == '\n' ? 2 : 1;
    }
    return in->columns > 0 || refuse_at(in->at, EARLIER_HEADER);
}

/* Adds a file's repairs to those of the files before it. False, with a message, for a bad file. */
static bool read_earlier(const char *path, earlier_lot *all)
{
    earlier_reader in = {.at = {path, 1}, .all = all};
    FILE *file = fopen(path, "rb");
    char *bytes = NULL;
    size_t length = 0, room = 0;
    while (file && length == room) {
        bytes = resize(bytes, room = 2 * room + 65536, 1);
        length += fread(bytes + length, 1, room - length, file);
    }
    bool done = file && !ferror(file);
    if (!done) fprintf(stderr, "%s: %s\n", path, strerror(errno));
    if (file) fclose(file);
    for (int32_t block = 0; block < RESPARE_BLOCK_COUNT; block++) {
        name_add(&in.blocks, (text){respare_blocks[block].name, strlen(respare_blocks[block].name)}, block);
    }
    all->files++;
    in.store = resize(NULL, length + 1, 1);
    done = done && read_earlier_lines(&in, bytes, bytes + length);
    name_table_free(&in.blocks);
    free(in.store);
    free(bytes);
    return done;
}

static bool is_ascii(text name)
{
    while (name.length > 0 && (unsigned char)name.start[name.length - 1] < 0x80) name.length--;
    return name.length == 0;
}

/* Each file may have one entry for the die, which is then no other die's. */
static bool claim_entries(const die *one, earlier_lot *all)
{
    const die_mark mark = mark_of(one->name, one->from);
    int files = 0;
    for (int file = 0; file < all->files; file++) {
        const earlier_entry *rival;
        earlier_entry *entry = entry_in(all, file, &mark, &rival);
        if (!entry) continue;
        const die_origin *from = &entry->mark.from;
        if (one->from.unread && (from->lot.length > 0 || from->wafer.length > 0 || from->placed)) {
            return refuse_at(entry->at, "die \"%.*s\" has a lot, wafer or position here, which the fail file gives in titles or "
                                        "under doubtful headings; use `respare repair --prior`", SHOWN(one->name));
        }
        if (rival) {
            return refuse_at(entry->at, "die \"%.*s\" could be this one or that of line %lu; give the fail file the lot, wafer "
                                        "and position that tell them apart", SHOWN(one->name), rival->at.line);
        }
        if (entry->owner) {
            return refuse_at(entry->at, "this could be die \"%.*s\" or die \"%.*s\"; it needs the lot, wafer and position that "
                                        "tell them apart", SHOWN(entry->owner->name), SHOWN(one->name));
        }
        entry->owner = one;
        files++;
    }
    if (files == 0) {
        fprintf(stderr, "repair: die \"%.*s\" is missing from the earlier results, or has another lot, wafer or position there\n",
                SHOWN(one->name));
        return false;
    }
    /* In another encoding, the name would be passed over with its repairs. */
    if (files == all->files || (is_ascii(one->name) && is_ascii(one->from.lot) && is_ascii(one->from.wafer))) return true;
    fprintf(stderr, "repair: die \"%.*s\" is in only some of the earlier results, and the others may spell it otherwise; "
                    "use `respare repair --prior`\n", SHOWN(one->name));
    return false;
}

static bool check_repairs(const die *one, results *held)
{
    const earlier_die *earlier = &one->earlier;
    size_t at = 0;
    if (earlier->problem.length > 0) return refuse_at(earlier->problem_at, "die \"%.*s\": %s", SHOWN(one->name), earlier->problem.start);
    if (results_fit(held, earlier->repairs, earlier->count)) return true;
    while (results_fit(held, earlier->repairs, at + 1)) at++;
    respare_repair *repair = &earlier->repairs[at];
    return refuse_at(earlier->places[at], "die \"%.*s\": %s[%ld] at %s row %ld col %ld does not fit the model: %s", SHOWN(one->name),
                     respare_blocks[repair->spare].name, (long)repair->index, respare_blocks[repair->memory].name,
                     (long)repair->row, (long)repair->col,
                     results_fit(held, repair, 1) ? "with the repairs before it, it is placed twice or breaks a constraint or a limit"
                                                  : "there is no such copy, or it may not sit there");
}

/* False, with a message that lists them, where the lot has dies that an earlier insertion lost. */
static bool check_none_lost(const lot *all, const earlier_lot *earlier)
{
    enum { MOST_NAMED = 10 };
    unsigned long lost = 0;
    for (size_t at = 0; at < all->count; at++) {
        const die *one = &all->dies[at];
        const die_mark mark = mark_of(one->name, one->from);
        for (int file = 0; file < earlier->files; file++) {
            const earlier_entry *rival, *entry = entry_in(earlier, file, &mark, &rival);
            if (!entry || rival || !entry->lost) continue;
            if (++lost <= MOST_NAMED) refuse_at(entry->at, "die \"%.*s\" was lost at this earlier insertion", SHOWN(one->name));
            break;
        }
    }
    if (lost > 1) {
        fprintf(stderr, "repair: leave the %lu dies that were lost out of the fail file%s\n", lost,
                lost > MOST_NAMED ? "; only the first are named" : "");
    }
    return lost == 0;
}

#ifdef RESPARE_FUSE_BITS
/* Only an image tells of the insertions before its file. False, with a message, for a die that lacks the one it should have. */
static bool check_images(const earlier_lot *all)
{
    for (int file = 0; file < all->files; file++) {
        const earlier_entry *blank = NULL;
        bool has_images = false;
        for (size_t at = 0; at < all->count; at++) {
            const earlier_entry *entry = &all->entries[at];
            if (entry->file != file) continue;
            if (entry->image) has_images = true;
            else if (entry->owner && !blank) blank = entry;
        }
        if (!blank) continue;
        if (has_images) {
            return refuse_at(blank->at, "die \"%.*s\" has no fuse image, though other dies of this file have; without it, a "
                                        "blown word could be written again", SHOWN(blank->owner->name));
        }
        fprintf(stderr, "repair: note: %s has no fuse images, so only the repairs that it lists are known; give the results "
                        "of every earlier insertion\n", blank->at.path);
    }
    if (all->guessed) {
        fprintf(stderr, "repair: note: %s:%lu: the image does not say which copy a slot holds, here and perhaps for other dies; "
                        "the lowest free copy is assumed, so a copy could be spent twice; give the results of every earlier "
                        "insertion, or put copy in the slot's word\n", all->guessed->at.path, all->guessed->at.line);
    }
    return true;
}
#endif

/* False, with a message, where the earlier results lack or lost a die, or its repairs do not fit. */
static bool check_earlier(const lot *all, earlier_lot *earlier, results *held)
{
    unsigned long absent = 0;
    if (!earlier) return true;
    if (!check_none_lost(all, earlier)) return false;
    for (size_t at = 0; at < all->count; at++) {
        if (!claim_entries(&all->dies[at], earlier) || !check_repairs(&all->dies[at], held)) return false;
    }
#ifdef RESPARE_FUSE_BITS
    if (!check_images(earlier)) return false;
#endif
    for (size_t at = 0; at < earlier->count; at++) absent += is_absent(earlier, &earlier->entries[at]);
    if (absent > 0) {
        fprintf(stderr, "repair: note: %lu %s of the earlier results %s not in the fail file, and %s no result\n", absent,
                absent == 1 ? "die" : "dies", absent == 1 ? "is" : "are", absent == 1 ? "gets" : "get");
    }
    return true;
}

#endif

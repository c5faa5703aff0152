/* Finds a die among earlier results, as `respare repair --prior` does. */
#ifndef DRIVER_MATCHING_H
#define DRIVER_MATCHING_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "driver_origin.h"

enum { BY_NAME, BY_OWN_NAME, BY_POSITION, WAY_COUNT };

/* A die as it is compared. Its name depends on the rest of its lot, which may since have shrunk. */
typedef struct {
    text name;
    text own; /* the name without the parts that tell dies apart; empty where those are all that it has */
    die_origin from;
    char position[32];
} die_mark;

/* What one file says of one die. */
typedef struct {
    die_mark mark;
    file_place at;
    int file;
    bool lost; /* it was left without a repair */
    earlier_die said;
    const char *image; /* null without one */
    int32_t next[WAY_COUNT]; /* another entry with the same key, or -1 */
    const die *owner;
} earlier_entry;

/* It starts as all zeros. */
typedef struct {
    earlier_entry *entries;
    size_t count, capacity;
    name_table first[WAY_COUNT]; /* by key, the entry at the head of its chain */
    name_table words;
    int files;
    const earlier_entry *guessed; /* the first whose image left a copy in doubt, or null */
} earlier_lot;

static bool same_text(text a, text b)
{
    return a.length == b.length && (a.length == 0 || memcmp(a.start, b.start, a.length) == 0);
}

static text position_of(const die_mark *mark)
{
    return (text){mark->position, strlen(mark->position)};
}

/* Takes `part` and a dash off the front of a name, or takes all of a name that is just that part. */
static bool drop_part(text *name, text part, bool after_w)
{
    const size_t length = part.length + after_w;
    if (part.length == 0 || name->length < length || (after_w && name->start[0] != 'W')) return false;
    if (memcmp(name->start + after_w, part.start, part.length) != 0) return false;
    if (name->length > length && name->start[length] != '-') return false;
    const size_t dropped = length + (name->length > length);
    *name = (text){name->start + dropped, name->length - dropped};
    return true;
}

static die_mark mark_of(text name, die_origin from)
{
    die_mark mark = {.name = name, .own = name, .from = from};
    const bool is_numbered = from.wafer.length > 0 && from.wafer.start[0] >= '0' && from.wafer.start[0] <= '9';
    if (from.placed) snprintf(mark.position, sizeof mark.position, "X%ldY%ld", (long)from.x, (long)from.y);
    while (drop_part(&mark.own, from.lot, false) || drop_part(&mark.own, from.wafer, is_numbered) ||
           drop_part(&mark.own, position_of(&mark), false)) {
        continue;
    }
    if (same_text(mark.own, (text){"die", 3})) mark.own.length = 0;
    return mark;
}

/* A spreadsheet makes wafer 01 into 1. */
static bool parts_differ(text a, text b)
{
    int32_t first, second;
    if (a.length == 0 || b.length == 0) return false;
    return read_integer(a, &first) && read_integer(b, &second) ? first != second : !same_text(a, b);
}

/* Whatever both give must agree, and that must include a name or a position. */
static bool is_same_die(const die_mark *a, const die_mark *b)
{
    const bool both_placed = a->from.placed && b->from.placed;
    if (parts_differ(a->from.lot, b->from.lot) || parts_differ(a->from.wafer, b->from.wafer)) return false;
    if (both_placed && strcmp(a->position, b->position) != 0) return false;
    if (same_text(a->name, b->name)) return true;
    if (both_placed) return same_text(a->own, b->own) || a->own.length == 0 || b->own.length == 0;
    return same_text(a->own, b->own) && (a->own.length > 0 || a->from.placed == b->from.placed);
}

/* Empty where no die is found that way. */
static text key_for(const die_mark *mark, int way)
{
    if (way == BY_POSITION) return position_of(mark);
    if (way == BY_NAME) return mark->name;
    return mark->own.length > 0 || mark->from.placed ? mark->own : (text){"die", 3};
}

static earlier_entry *add_entry(earlier_lot *all, die_mark mark, file_place at)
{
    if (all->count == all->capacity) {
        all->capacity = 2 * all->capacity + 64;
        all->entries = resize(all->entries, all->capacity, sizeof *all->entries);
    }
    const int32_t number = (int32_t)all->count++;
    earlier_entry *added = &all->entries[number];
    *added = (earlier_entry){.mark = mark, .at = at, .file = all->files - 1, .next = {-1, -1, -1}};
    for (int way = 0; way < WAY_COUNT; way++) {
        const text key = key_for(&mark, way);
        const int32_t head = name_find(&all->first[way], key, name_hash(key));
        if (head >= 0) {
            added->next[way] = all->entries[head].next[way];
            all->entries[head].next[way] = number;
        } else if (key.length > 0) name_add(&all->first[way], key, number);
    }
    return added;
}

/* The file's entry for a die, or null. One that has the very name goes first. `rival` is another as good, or null. */
static earlier_entry *entry_in(const earlier_lot *all, int file, const die_mark *mark, const earlier_entry **rival)
{
    earlier_entry *found = NULL;
    *rival = NULL;
    for (int way = 0; way < WAY_COUNT && !(found && way == BY_NAME + 1); way++) {
        const text key = key_for(mark, way);
        for (int32_t at = name_find(&all->first[way], key, name_hash(key)); at >= 0; at = all->entries[at].next[way]) {
            earlier_entry *entry = &all->entries[at];
            if (entry == found || entry->file != file || !is_same_die(mark, &entry->mark)) continue;
            if (found) *rival = entry;
            else found = entry;
        }
    }
    return found;
}

static void add_repair(earlier_die *to, respare_repair repair, file_place at)
{
    if (to->count == to->capacity) {
        to->capacity = 2 * to->capacity + 4;
        to->repairs = resize(to->repairs, to->capacity, sizeof *to->repairs);
        to->places = resize(to->places, to->capacity, sizeof *to->places);
    }
    to->places[to->count] = at;
    to->repairs[to->count++] = repair;
}

#ifdef RESPARE_FUSE_BITS
#include "driver_fuse_input.h"
#endif

/* Adds what one file says of a die. Returns what is wrong with that, or null. */
static const char *add_said(earlier_lot *all, earlier_die *to, const earlier_entry *entry)
{
#ifdef RESPARE_FUSE_BITS
    if (entry->image) return add_with_image(all, to, entry);
#else
    (void)all;
#endif
    for (size_t at = 0; at < entry->said.count; at++) add_repair(to, entry->said.repairs[at], entry->said.places[at]);
    return NULL;
}

/* Gives a die what all the files say of it; `context` is the `earlier_lot`. check_earlier refuses a doubtful match. */
static void gather_earlier(die *one, void *context)
{
    earlier_lot *all = context;
    const die_mark mark = mark_of(one->name, one->from);
    one->earlier.count = 0;
    one->earlier.problem.length = 0;
    for (int file = 0; file < all->files && one->earlier.problem.length == 0; file++) {
        const earlier_entry *rival, *entry = entry_in(all, file, &mark, &rival);
        const char *problem = entry ? add_said(all, &one->earlier, entry) : NULL;
        if (!problem) continue;
        one->earlier.problem = name_keep(&all->words, (text){problem, strlen(problem)});
        one->earlier.problem_at = entry->at;
    }
}

/* A die that is in several files counts once, and not at all if any of them lost it. */
static bool is_absent(const earlier_lot *all, const earlier_entry *entry)
{
    if (entry->owner || entry->lost) return false;
    for (int file = 0; file < all->files; file++) {
        const earlier_entry *rival, *other = entry_in(all, file, &entry->mark, &rival);
        if (other && file != entry->file && (file < entry->file || other->lost)) return false;
    }
    return true;
}

static void earlier_free(earlier_lot *all)
{
    for (size_t at = 0; at < all->count; at++) {
        free(all->entries[at].said.repairs);
        free(all->entries[at].said.places);
    }
    free(all->entries);
    for (int way = 0; way < WAY_COUNT; way++) name_table_free(&all->first[way]);
    name_table_free(&all->words);
}

#endif

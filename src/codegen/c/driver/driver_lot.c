#include "driver_lot.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void *resize(void *items, size_t count, size_t size)
{
    void *resized = count <= SIZE_MAX / size ? realloc(items, count * size) : NULL;
    if (!resized) {
        fputs("repair: out of memory\n", stderr);
        exit(1);
    }
    return resized;
}

uint32_t name_hash(text name)
{
    uint32_t hash = 0;
    for (size_t at = 0; at < name.length; at++) hash = hash_step(hash, name.start[at]);
    return hash;
}

static void insert(name_table *table, name_slot entry)
{
    size_t at = first_slot(table, name_hash((text){entry.start, entry.length}));
    while (table->slots[at].start) at = (at + 1) & (table->capacity - 1);
    table->slots[at] = entry;
}

static void grow(name_table *table)
{
    name_table old = *table;
    table->capacity = old.capacity ? 2 * old.capacity : 256;
    table->slots = resize(NULL, table->capacity, sizeof *table->slots);
    for (size_t at = 0; at < table->capacity; at++) table->slots[at].start = NULL;
    for (size_t at = 0; at < old.capacity; at++) {
        if (old.slots[at].start) insert(table, old.slots[at]);
    }
    free(old.slots);
}

text name_add(name_table *table, text name, int32_t number)
{
    char *copy = memcpy(resize(NULL, name.length + 1, 1), name.start, name.length);
    copy[name.length] = '\0';
    if (2 * table->count >= table->capacity) grow(table);
    insert(table, (name_slot){copy, (uint32_t)name.length, number});
    table->count++;
    return (text){copy, name.length};
}

text name_keep(name_table *table, text name)
{
    if (name.length == 0) return (text){"", 0};
    const name_slot *slot = name_slot_of(table, name, name_hash(name));
    return slot ? (text){slot->start, slot->length} : name_add(table, name, 0);
}

void name_table_free(name_table *table)
{
    for (size_t at = 0; at < table->capacity; at++) free(table->slots[at].start);
    free(table->slots);
}

int32_t lot_die(lot *all, text name)
{
    int32_t number = name_find(&all->names, name, name_hash(name));
    die *added;
    if (number >= 0) return number;
    if (all->count == all->capacity) {
        all->capacity = 2 * all->capacity + 64;
        all->dies = resize(all->dies, all->capacity, sizeof *all->dies);
    }
    number = (int32_t)all->count++;
    added = &all->dies[number];
    *added = (die){.name = name_add(&all->names, name, number)};
    if (all->hand_over && number > 0 && !all->interleaved) {
        die *finished = added - 1;
        all->hand_over(finished, all->context);
        added->faults = finished->faults;
        added->weak = finished->weak;
        added->faults.count = added->weak.count = 0;
        finished->faults = finished->weak = (cell_list){.count = 0};
    }
    return number;
}

void lot_place(lot *all, int32_t number, die_origin from)
{
    all->dies[number].from = from;
    if (all->find_earlier) all->find_earlier(&all->dies[number], all->earlier);
}

static void add_full_line(lot *all, int32_t number, bool weak, respare_fault line)
{
    const bool is_row = line.col == RESPARE_WHOLE;
    const int32_t length = is_row ? respare_blocks[line.block].cols : respare_blocks[line.block].rows;
    for (int32_t at = 0; at < length; at++) {
        lot_add(all, number, weak, line.block, is_row ? line.row : at, is_row ? at : line.col);
    }
}

static void add_thinned_line(lot *all, int32_t number, respare_fault line)
{
    const size_t count = respare_expand_line(line, NULL, 0);
    const cell_list *faults = &all->dies[number].faults;
    if (count == 0) return;
    for (size_t at = 0; at < count; at++) lot_add(all, number, false, 0, 0, 0);
    respare_expand_line(line, faults->cells + faults->count - count, count);
}

void lot_add_line(lot *all, int32_t number, bool weak, respare_fault line)
{
    if (weak || all->dies[number].earlier.count > 0) add_full_line(all, number, weak, line);
    else add_thinned_line(all, number, line);
}

void lot_free(lot *all)
{
    for (size_t at = 0; at < all->count; at++) {
        free(all->dies[at].faults.cells);
        free(all->dies[at].weak.cells);
        free(all->dies[at].earlier.repairs);
        free(all->dies[at].earlier.places);
    }
    free(all->dies);
    name_table_free(&all->names);
    name_table_free(&all->words);
}

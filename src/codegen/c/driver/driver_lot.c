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
    if (2 * table->count >= table->capacity) grow(table);
    insert(table, (name_slot){copy, (uint32_t)name.length, number});
    table->count++;
    return (text){copy, name.length};
}

void name_table_free(name_table *table)
{
    for (size_t at = 0; at < table->capacity; at++) free(table->slots[at].start);
    free(table->slots);
}

die *lot_die(lot *all, text name)
{
    int32_t number = name_find(&all->names, name, name_hash(name));
    if (number >= 0) return &all->dies[number];
    if (all->count == all->capacity) {
        all->capacity = 2 * all->capacity + 64;
        all->dies = resize(all->dies, all->capacity, sizeof *all->dies);
    }
    all->dies[all->count] = (die){.name = name_add(&all->names, name, (int32_t)all->count)};
    return &all->dies[all->count++];
}

void lot_free(lot *all)
{
    for (size_t at = 0; at < all->count; at++) free(all->dies[at].faults);
    free(all->dies);
    name_table_free(&all->names);
}

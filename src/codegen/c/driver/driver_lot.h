/* The dies of a fail file, and the tables that find a die or a block by its name. */
#ifndef DRIVER_LOT_H
#define DRIVER_LOT_H

#include <stdbool.h>

#include "repair.h"

/* A package may bring its own repair.h, from before there were weak cells and bounds. */
#ifdef RESPARE_TAKES_WEAK_CELLS
#define SOLVER_TAKES_WEAK_CELLS RESPARE_TAKES_WEAK_CELLS
#define RESULT_HAS_BOUND 1
#else
#define SOLVER_TAKES_WEAK_CELLS 0
#define RESULT_HAS_BOUND 0
#endif

/* Or from before there were later insertions. */
#ifdef RESPARE_TAKES_DIE
#define SOLVER_TAKES_EARLIER_REPAIRS RESPARE_TAKES_EARLIER_REPAIRS
#define SOLVER_TAKES_HELD_COPIES RESPARE_TAKES_HELD_COPIES
#else
#define SOLVER_TAKES_EARLIER_REPAIRS 0
#define SOLVER_TAKES_HELD_COPIES 0
#endif

/* Bytes that need not end in a zero. */
typedef struct {
    const char *start;
    size_t length;
} text;

/* The arguments of a %.*s that shows a field. */
#define SHOWN(field) (int)((field).length < 80 ? (field).length : 80), (field).start

typedef struct {
    char *start; /* null in an empty slot */
    uint32_t length;
    int32_t number;
} name_slot;

/* A hash table from names to numbers. It starts as all zeros. */
typedef struct {
    name_slot *slots;
    size_t capacity, count;
} name_table;

typedef struct {
    respare_fault *cells;
    size_t count, capacity;
} cell_list;

typedef struct {
    const char *path;
    unsigned long line;
} file_place;

/* What a die's earlier insertions did to it. */
typedef struct {
    respare_repair *repairs;
    file_place *places; /* of each repair */
    size_t count, capacity;
    text problem; /* with a fuse image; empty if there is none */
    file_place problem_at;
} earlier_die;

/* A part that is not known is empty. */
typedef struct {
    text lot, wafer;
    bool placed; /* it has an x and a y */
    int32_t x, y;
    bool unread; /* the file gives it in titles, or under headings that are not sure */
} die_origin;

typedef struct {
    text name;
    die_origin from;
    earlier_die earlier;
    cell_list faults, weak;
    int32_t origin; /* a number for its lot, wafer and position; 0 until a line gives it one */
} die;

/* Dies in order of first appearance. It starts as all zeros. */
typedef struct lot {
    name_table names;
    name_table words; /* the names of lots and wafers */
    die *dies;
    size_t count, capacity;
    /*
     * If set, each die goes here when the next one appears, and that one takes over its room for cells.
     * Should a die come back after that, the lot is `interleaved`, and must be read again without this.
     */
    void (*hand_over)(const die *finished, void *context);
    void *context;
    void (*find_earlier)(die *one, void *earlier); /* null at a first insertion */
    void *earlier;
    bool interleaved;
    bool read_before; /* so notes on the file have been given */
} lot;

/* realloc for an array; ends the program when memory runs out. */
void *resize(void *items, size_t count, size_t size);

uint32_t name_hash(text name);
/* Adds a name that is not yet there, and returns the table's own copy of it, which ends in a zero. */
text name_add(name_table *table, text name, int32_t number);
/* The table's own copy of a name, which is added if it is new. */
text name_keep(name_table *table, text name);
void name_table_free(name_table *table);

/* The number of the die with this name, which is added if it is new. */
int32_t lot_die(lot *all, text name);
/* Says where a die is from, before it has cells, and so finds its earlier repairs. */
void lot_place(lot *all, int32_t number, die_origin from);
/*
 * Adds the cells that stand for a whole row or column. A weak line has them all, as each counts, and so
 * has one that may pass under an earlier copy.
 */
void lot_add_line(lot *all, int32_t number, bool weak, respare_fault line);
void lot_free(lot *all);

/* What follows runs for every line of the file, so it is inline. */

static inline uint32_t hash_step(uint32_t hash, char c)
{
    return (hash + (unsigned char)c) * UINT32_C(0x9E3779B1);
}

static inline size_t first_slot(const name_table *table, uint32_t hash)
{
    return (size_t)((uint64_t)hash * table->capacity >> 32);
}

/* Null for a name that is not there. */
static inline const name_slot *name_slot_of(const name_table *table, text name, uint32_t hash)
{
    if (table->count == 0) return NULL;
    for (size_t at = first_slot(table, hash);; at = (at + 1) & (table->capacity - 1)) {
        const name_slot *slot = &table->slots[at];
        size_t same = 0;
        if (!slot->start) return NULL;
        if (slot->length != name.length) continue;
        while (same < name.length && slot->start[same] == name.start[same]) same++;
        if (same == name.length) return slot;
    }
}

/* The name's number, or -1. */
static inline int32_t name_find(const name_table *table, text name, uint32_t hash)
{
    const name_slot *slot = name_slot_of(table, name, hash);
    return slot ? slot->number : -1;
}

static inline void lot_add(lot *all, int32_t number, bool weak, int32_t block, int32_t row, int32_t col)
{
    cell_list *list = weak ? &all->dies[number].weak : &all->dies[number].faults;
    if (list->count == list->capacity) {
        if (all->hand_over && (size_t)number + 1 < all->count) all->interleaved = true;
        list->capacity += list->capacity / 2 + 8;
        list->cells = resize(list->cells, list->capacity, sizeof *list->cells);
    }
    list->cells[list->count++] = (respare_fault){.block = block, .row = row, .col = col};
}

#endif

/* Follows a file's titles and comments just far enough to know where other dies may start. */
#ifndef DRIVER_TITLES_H
#define DRIVER_TITLES_H

#include "driver_words.h"

/* It starts as all zeros. */
typedef struct {
    name_table first;      /* those above the first header */
    unsigned long section; /* goes up at each that may start another lot, wafer or die */
    int dies_named;        /* by those above the first header */
    bool free_title;       /* since the last cell; a header under it starts a section */
    bool names_columns;    /* one above the first header has the words row and col */
    bool names_origin;     /* any may name a lot, a wafer or a position */
    bool failure;          /* any says that a die failed */
} titles;

static void titles_add(titles *all, text title, bool above_first_header)
{
    const bool known = name_find(&all->first, title, name_hash(title)) >= 0;
    const bool ending = starts_with(title, "end finished done ");
    all->failure |= tells_of_failure(title);
    all->names_origin |= find_tag(title, LOT_WORDS DIE_WORDS) != NULL;
    if (above_first_header) {
        if (!known) name_add(&all->first, title, 0);
        all->names_columns |= has_word(title, "row ") && has_word(title, "col column ");
        all->dies_named += !known && !ending && find_tag(title, DIE_WORDS);
    } else if (!ending && !(known && all->section == 0)) {
        if (find_tag(title, LOT_WORDS DIE_WORDS UNIT_WORDS)) all->section++;
        else if (known ||
                 !has_word(title, "page continued pattern test march pass cycle loop step bank block memory ")) {
            all->free_title = true;
        }
    }
}

static void titles_header(titles *all)
{
    all->section += all->free_title;
    all->free_title = false;
}

#endif

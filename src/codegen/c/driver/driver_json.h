/* Prints results on standard output, a line of JSON for each die. */
#ifndef DRIVER_JSON_H
#define DRIVER_JSON_H

#include <stdbool.h>

#include "driver_lot.h"

/* A result without its repairs. */
typedef struct {
    die_origin from;
    const respare_repair *prior;
    size_t prior_count;
    respare_status status;
    bool optimal;
    int32_t cost, repair_count, ecc_count, weak_count, bound;
    int bound_on; /* a respare_measure; 0 for no bound */
} outcome;

/* The status must be good, repaired, unrepairable or unsolved. After the repairs come the cells left: ECC, weak. */
void json_print(text die_name, const outcome *result, const respare_repair *repairs);

#ifdef RESPARE_FUSE_BITS
bool json_has_all_images(void);
#else
#define json_has_all_images() true
#endif

/* Writes out what is held back. False if any output so far was lost. */
bool json_flush(void);

#endif

/* Prints results on standard output, a line of JSON for each die. */
#ifndef DRIVER_JSON_H
#define DRIVER_JSON_H

#include <stdbool.h>

#include "driver_lot.h"

/* The status must be good, repaired, unrepairable or unsolved. */
void json_print(text die_name, const respare_result *result);

/* Writes out what is held back. False if any output so far was lost. */
bool json_flush(void);

#endif

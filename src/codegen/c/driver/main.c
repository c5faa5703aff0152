/* A program around respare_solve: a fail file in, a line of JSON for each die out. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "driver_json.h"
#include "driver_reader.h"

enum { EXIT_DONE, EXIT_FAULTY_INPUT, EXIT_WRONG_USAGE };

static const char usage[] =
    "Usage: repair [--max-steps N] [FAILS.csv]\n"
    "Prints a line of JSON for each die. Without a file, or with -, it reads standard input.\n";

static int wrong_usage(const char *cause, const char *argument)
{
    fprintf(stderr, "repair: %s%s\n%s", cause, argument, usage);
    return EXIT_WRONG_USAGE;
}

/* 0 for anything but a whole number from 1 up. */
static uint64_t parse_steps(const char *digits)
{
    return digits && digits[strspn(digits, "0123456789")] == '\0' ? strtoull(digits, NULL, 10) : 0;
}

static bool read_path(const char *path, lot *all)
{
    FILE *file;
    bool done;
    if (!path || strcmp(path, "-") == 0) return read_fails(stdin, "<stdin>", all);
    file = fopen(path, "rb");
    if (!file) {
        fprintf(stderr, "%s: %s\n", path, strerror(errno));
        return false;
    }
    done = read_fails(file, path, all);
    fclose(file);
    return done;
}

static bool repair_lot(const lot *all, uint64_t max_steps)
{
    static respare_result result; /* too large for the stack on a device with many spares */
    size_t most_faults = 0, size, at;
    void *workspace;

    for (at = 0; at < all->count; at++) {
        if (all->dies[at].count > most_faults) most_faults = all->dies[at].count;
    }
    size = respare_workspace_size(most_faults);
    if (size == 0) {
        fprintf(stderr, "repair: a die has %zu failing cells, which is more than the solver takes\n", most_faults);
        return false;
    }
    workspace = resize(NULL, size, 1);
    for (at = 0; at < all->count; at++) {
        const die *one = &all->dies[at];
        if (respare_solve(one->faults, one->count, max_steps, workspace, size, &result) > RESPARE_UNSOLVED) {
            fprintf(stderr, "repair: the solver refused die %.*s\n", (int)one->name.length, one->name.start);
            break;
        }
        json_print(one->name, &result);
    }
    free(workspace);
    if (json_flush()) return at == all->count;
    perror("repair: cannot write the results");
    return false;
}

int main(int argc, char **argv)
{
    const char *path = NULL;
    uint64_t max_steps = RESPARE_DEFAULT_STEPS;
    lot all = {0};
    bool done;

    for (int at = 1; at < argc; at++) {
        const char *argument = argv[at];
        if (strcmp(argument, "--help") == 0 || strcmp(argument, "-h") == 0) {
            fputs(usage, stdout);
            return EXIT_DONE;
        }
        if (strcmp(argument, "--max-steps") == 0) max_steps = parse_steps(argv[++at]);
        else if (strncmp(argument, "--max-steps=", 12) == 0) max_steps = parse_steps(argument + 12);
        else if (argument[0] == '-' && argument[1] != '\0') return wrong_usage("unknown option ", argument);
        else if (path) return wrong_usage("one fail file is enough: ", argument);
        else path = argument;
        if (max_steps == 0) return wrong_usage("--max-steps takes a whole number from 1 up", "");
    }
    done = read_path(path, &all) && repair_lot(&all, max_steps);
    lot_free(&all);
    return done ? EXIT_DONE : EXIT_FAULTY_INPUT;
}

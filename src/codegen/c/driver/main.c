/* A program around respare_solve: a fail file in, a line of JSON for each die out. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "driver_reader.h"
#include "driver_results.h"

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

/* A file that can be read twice is solved as it is read, so that only one die's faults are held. A pipe is held whole. */
static bool repair_file(FILE *file, const char *path, uint64_t max_steps)
{
    long start = ftell(file);
    results held = {.max_steps = max_steps};
    lot all = {.hand_over = start < 0 ? NULL : results_add, .context = &held};
    bool done = read_fails(file, path, &all);

    if (done && (all.interleaved || held.solved < held.offered)) {
        lot again = {.hand_over = all.interleaved ? NULL : results_add, .context = &held, .read_before = true};
        if (all.interleaved) held.solved = held.count = 0;
        results_release(&held);
        held.offered = 0;
        lot_free(&all);
        all = again;
        done = fseek(file, start, SEEK_SET) == 0;
        if (!done) perror(path);
        done = done && read_fails(file, path, &all);
    }
    if (done) results_release(&held);
    while (done && held.offered < all.count) results_add(&all.dies[held.offered], &held);
    done = done && results_finish(&held);
    results_free(&held);
    lot_free(&all);
    return done;
}

static bool repair_path(const char *path, uint64_t max_steps)
{
    FILE *file;
    bool done;
    if (!path || strcmp(path, "-") == 0) return repair_file(stdin, "<stdin>", max_steps);
    file = fopen(path, "rb");
    if (!file) {
        fprintf(stderr, "%s: %s\n", path, strerror(errno));
        return false;
    }
    done = repair_file(file, path, max_steps);
    fclose(file);
    return done;
}

int main(int argc, char **argv)
{
    const char *path = NULL;
    uint64_t max_steps = RESPARE_DEFAULT_STEPS;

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
    return repair_path(path, max_steps) ? EXIT_DONE : EXIT_FAULTY_INPUT;
}

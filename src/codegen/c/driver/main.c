/* A program around respare_solve: a fail file in, a line of JSON for each die out. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "driver_earlier.h"
#include "driver_reader.h"
#include "driver_results.h"

enum { EXIT_DONE, EXIT_FAULTY_INPUT, EXIT_WRONG_USAGE };
enum { MOST_JOBS = 1024 };

static const char usage[] =
    "Usage: repair [--jobs N] [--max-steps N] [--prior RESULTS.csv]... [--hold NAME=N]... [FAILS.csv]\n"
    "Prints a line of JSON for each die. Without a file, or with -, it reads standard input.\n";

/* What the command line asks for. */
typedef struct {
    const char *path;
    uint64_t max_steps;
    size_t jobs;
    earlier_lot *earlier; /* null without --prior */
    const int32_t *hold;  /* null without --hold */
} request;

static int wrong_usage(const char *cause, const char *argument)
{
    fprintf(stderr, "repair: %s%s\n%s", cause, argument, usage);
    return EXIT_WRONG_USAGE;
}

static bool is_digits(const char *digits)
{
    return *digits && digits[strspn(digits, "0123456789")] == '\0';
}

/* Whether a name fits a pattern, in which [*] stands for any instance. */
static bool matches(text pattern, const char *name)
{
    for (size_t at = 0; at < pattern.length; at++) {
        if (pattern.start[at] == '*' && at > 0 && pattern.start[at - 1] == '[') name += strspn(name, "0123456789");
        else if (pattern.start[at] != *name++) return false;
    }
    return *name == '\0';
}

/* Takes NAME=N into the copies held by block. Returns what is wrong with it, or null. */
static const char *add_hold(int32_t *hold, const char *wish)
{
    static bool named[RESPARE_BLOCK_COUNT];
    const char *sign = strrchr(wish, '=');
    bool found = false;
    if (!sign || !is_digits(sign + 1)) return "--hold takes a spare and a whole number, as in Rows=2: ";
    for (int32_t block = RESPARE_MEMORY_COUNT; block < RESPARE_BLOCK_COUNT; block++) {
        if (!matches((text){wish, (size_t)(sign - wish)}, respare_blocks[block].name)) continue;
        if (named[block]) return "--hold names a spare for the second time: ";
        hold[block] = csv_number((text){sign + 1, strlen(sign + 1)});
        found = named[block] = true;
    }
    return found ? NULL : "--hold names no spare of the device: ";
}

/* A file that can be read twice is solved as it is read, so that only one die's faults are held. A pipe is held whole. */
static bool repair_file(FILE *file, const char *path, const request *asked)
{
    long start = ftell(file);
    results held = {.max_steps = asked->max_steps, .hold = asked->hold, .jobs = asked->jobs};
    const lot empty = {.context = &held, .find_earlier = asked->earlier ? gather_earlier : NULL, .earlier = asked->earlier};
    lot all = empty;
    all.hand_over = start < 0 ? NULL : results_add;
    bool done = read_fails(file, path, &all);
    const bool interleaved = all.interleaved;

    if (!interleaved) done = done && check_earlier(&all, asked->earlier, &held);
    if (done && (interleaved || held.solved < held.offered)) {
        if (interleaved) results_forget(&held);
        results_release(&held);
        held.offered = 0;
        lot_free(&all);
        all = empty;
        all.hand_over = interleaved ? NULL : results_add;
        all.read_before = true;
        done = fseek(file, start, SEEK_SET) == 0;
        if (!done) perror(path);
        done = done && read_fails(file, path, &all) && (!interleaved || check_earlier(&all, asked->earlier, &held));
    }
    if (done && !held.released) results_release(&held);
    while (done && held.offered < all.count) results_add(&all.dies[held.offered], &held);
    done = done && results_finish(&held);
    results_free(&held);
    lot_free(&all);
    return done;
}

static bool repair_path(const request *asked)
{
    const char *path = asked->path;
    FILE *file;
    bool done;
    if (!path || strcmp(path, "-") == 0) return repair_file(stdin, "<stdin>", asked);
    file = fopen(path, "rb");
    if (!file) {
        fprintf(stderr, "%s: %s\n", path, strerror(errno));
        return false;
    }
    done = repair_file(file, path, asked);
    fclose(file);
    return done;
}

/* The value of `--name VALUE` or `--name=VALUE`, which is empty if it is missing. Null for any other argument. */
static const char *value_of(const char *name, char **argv, int *at)
{
    const size_t length = strlen(name);
    if (strncmp(argv[*at], name, length) != 0) return NULL;
    if (argv[*at][length] == '=') return argv[*at] + length + 1;
    if (argv[*at][length] != '\0') return NULL;
    return argv[*at + 1] ? argv[++*at] : "";
}

static int run(int argc, char **argv, earlier_lot *earlier)
{
    static int32_t hold[RESPARE_BLOCK_COUNT];
    request asked = {.max_steps = RESPARE_DEFAULT_STEPS};

    for (int at = 1; at < argc; at++) {
        const char *argument = argv[at], *value;
        if (strcmp(argument, "--help") == 0 || strcmp(argument, "-h") == 0) {
            fputs(usage, stdout);
            return EXIT_DONE;
        }
        if ((value = value_of("--max-steps", argv, &at))) {
            asked.max_steps = is_digits(value) ? strtoull(value, NULL, 10) : 0;
            if (asked.max_steps == 0) return wrong_usage("--max-steps takes a whole number from 1 up", "");
        } else if ((value = value_of("--jobs", argv, &at))) {
            asked.jobs = is_digits(value) ? strtoul(value, NULL, 10) : 0;
            if (asked.jobs == 0 || asked.jobs > MOST_JOBS) return wrong_usage("--jobs takes a whole number from 1 to 1024", "");
#ifndef DRIVER_THREADS
            if (asked.jobs > 1) fputs("repair: note: built without POSIX threads, so it solves one die at a time\n", stderr);
#endif
        } else if ((value = value_of("--prior", argv, &at))) {
            if (!SOLVER_TAKES_EARLIER_REPAIRS) return wrong_usage("--prior: this solver does not accept the feature ", "\"earlier-repairs\"");
            if (!*value) return wrong_usage("--prior takes a file", "");
            if (!read_earlier(value, earlier)) return EXIT_FAULTY_INPUT;
            asked.earlier = earlier;
        } else if ((value = value_of("--hold", argv, &at))) {
            if (!SOLVER_TAKES_HELD_COPIES) return wrong_usage("--hold: this solver does not accept the feature ", "\"held-copies\"");
            const char *problem = add_hold(hold, value);
            if (problem) return wrong_usage(problem, value);
            asked.hold = hold;
        } else if (argument[0] == '-' && argument[1] != '\0') return wrong_usage("unknown option ", argument);
        else if (asked.path) return wrong_usage("one fail file is enough: ", argument);
        else asked.path = argument;
    }
    return repair_path(&asked) ? EXIT_DONE : EXIT_FAULTY_INPUT;
}

int main(int argc, char **argv)
{
    earlier_lot earlier = {.entries = NULL};
    const int status = run(argc, argv, &earlier);
    earlier_free(&earlier);
    return status;
}

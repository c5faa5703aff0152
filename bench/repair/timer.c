/*
 * Times the solve call. Usage: timer MAX-STEPS SECONDS ROUNDS < DIES, where a die is its fault count and its faults, in binary.
 * Prints a line for each die that it reaches within SECONDS: microseconds, status, optimal, cost and steps.
 * The last line has the workspace's size and the mean time in the quickest of ROUNDS more passes. Those read the clock
 * only at their ends, since a reading takes about as long as a small die.
 */
#define _POSIX_C_SOURCE 200809L
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "repair.h"

enum { MOST_DIES = 1 << 20, BEYOND_NOISE = 20000 };

static struct {
    respare_fault *faults;
    size_t count;
} dies[MOST_DIES];

static respare_result result;
static uint64_t max_steps;
static void *workspace;
static size_t size;

static double microseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return now.tv_sec * 1e6 + now.tv_nsec / 1e3;
}

/* A whole line becomes the cells that stand for it. */
static size_t cells_of(respare_fault fault, respare_fault *cells, size_t room)
{
    if (fault.row == RESPARE_WHOLE || fault.col == RESPARE_WHOLE) return respare_expand_line(fault, cells, room);
    if (room > 0) *cells = fault;
    return 1;
}

static size_t read_dies(void)
{
    size_t count = 0;
    for (int32_t entries; count < MOST_DIES && fread(&entries, sizeof entries, 1, stdin) == 1; count++) {
        respare_fault *given = malloc((entries + 1u) * sizeof *given);
        size_t room = 0, used = 0;
        if (fread(given, sizeof *given, (size_t)entries, stdin) != (size_t)entries) exit(1);
        for (int32_t at = 0; at < entries; at++) room += cells_of(given[at], NULL, 0);
        dies[count].faults = malloc((room + 1) * sizeof *given);
        for (int32_t at = 0; at < entries; at++) used += cells_of(given[at], dies[count].faults + used, room - used);
        dies[count].count = used;
        free(given);
    }
    return count;
}

static double time_dies(size_t from, size_t to)
{
    const double start = microseconds();
    for (size_t at = from; at < to; at++) respare_solve(dies[at].faults, dies[at].count, max_steps, workspace, size, &result);
    return microseconds() - start;
}

int main(int argc, char **argv)
{
    if (argc != 4) return 2;
    const size_t count = read_dies();
    size_t most = 0, reached = 0;
    double total = 0, worst = 0;

    max_steps = strtoull(argv[1], NULL, 10);
    if (max_steps == 0) max_steps = RESPARE_DEFAULT_STEPS;
    for (size_t at = 0; at < count; at++) most = dies[at].count > most ? dies[at].count : most;
    workspace = malloc(size = respare_workspace_size(most));

    for (; reached < count && total < 1e6 * atof(argv[2]); reached++) {
        double time = time_dies(reached, reached + 1);
        /* The worst die should not be the one that first touched a page or met an interrupt. */
        if (time > worst && time < BEYOND_NOISE) {
            const double again = time_dies(reached, reached + 1);
            if (again < time) time = again;
        }
        if (time > worst) worst = time;
        total += time;
        printf("%.2f %d %d %ld %llu\n", time, (int)result.status, result.optimal, (long)result.cost,
               (unsigned long long)result.steps);
    }
    for (int round = atoi(argv[3]); round > 0; round--) {
        const double time = time_dies(0, reached);
        if (time < total) total = time;
    }
    printf("%zu %f\n", size, total / reached);
    return 0;
}

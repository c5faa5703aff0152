/*
 * Solves dies on several threads, and gives them back in the order that they came. It is part of driver_results.c,
 * which has `task`, `solve_task` and `room_free`. The thread that reads is one of the jobs: it solves rather than wait.
 */
#ifndef DRIVER_JOBS_H
#define DRIVER_JOBS_H

#include <pthread.h>

enum {
    TASKS_A_JOB = 256,           /* so that the others have work while one is on a hard die */
    MOST_WAITING_CELLS = 1 << 20, /* unless the jobs would be left with less than two dies each */
    WORTH_WAKING = 16,           /* waking a thread takes longer than an easy die does */
    STACK_BYTES = 8 << 20        /* some systems give a thread very little */
};

typedef struct crew {
    const results *held; /* for the budget and the held copies */
    pthread_mutex_t lock;
    pthread_cond_t has_work, has_result;
    pthread_t *threads;
    size_t thread_count;
    task *ring;
    size_t length;
    uint64_t given, begun, taken; /* counts of tasks */
    size_t cells;                 /* of those given and not yet taken back */
    bool closing;
} crew;

/* Call it with the lock, which it lets go of meanwhile. */
static void solve_next(crew *all, solver_room *room)
{
    task *next = &all->ring[all->begun++ % all->length];
    pthread_mutex_unlock(&all->lock);
    solve_task(all->held, room, next);
    pthread_mutex_lock(&all->lock);
    next->done = true;
    pthread_cond_signal(&all->has_result);
}

static void *work(void *context)
{
    crew *all = context;
    solver_room room = {.size = 0};
    pthread_mutex_lock(&all->lock);
    while (!all->closing) {
        if (all->begun < all->given) solve_next(all, &room);
        else pthread_cond_wait(&all->has_work, &all->lock);
    }
    pthread_mutex_unlock(&all->lock);
    room_free(&room);
    return NULL;
}

static crew *crew_start(const results *held)
{
    crew *all = resize(NULL, 1, sizeof *all);
    pthread_attr_t attributes;
    *all = (crew){.held = held, .length = held->jobs * TASKS_A_JOB};
    all->ring = resize(NULL, all->length, sizeof *all->ring);
    all->threads = resize(NULL, held->jobs, sizeof *all->threads);
    pthread_mutex_init(&all->lock, NULL);
    pthread_cond_init(&all->has_work, NULL);
    pthread_cond_init(&all->has_result, NULL);
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    while (all->thread_count + 1 < held->jobs && pthread_create(&all->threads[all->thread_count], &attributes, work, all) == 0) {
        all->thread_count++;
    }
    pthread_attr_destroy(&attributes);
    if (all->thread_count + 1 < held->jobs) {
        fprintf(stderr, "repair: note: the system allows only %lu of the jobs\n", (unsigned long)all->thread_count + 1);
    }
    return all;
}

static bool crew_is_full(const crew *all)
{
    const uint64_t waiting = all->given - all->taken;
    return waiting == all->length || (all->cells > MOST_WAITING_CELLS && waiting >= 2 * (all->thread_count + 1));
}

static cell_list copy_of(cell_list list)
{
    cell_list copy = {.count = list.count};
    if (list.count > 0) copy.cells = memcpy(resize(NULL, list.count, sizeof *list.cells), list.cells, list.count * sizeof *list.cells);
    return copy;
}

/* The crew must not be full. The cells are copied, as the reader uses their room again. */
static void crew_give(crew *all, const die *one)
{
    task *next = &all->ring[all->given % all->length];
    *next = (task){.one = *one};
    next->one.faults = copy_of(one->faults);
    next->one.weak = copy_of(one->weak);
    all->cells += one->faults.count + one->weak.count;
    pthread_mutex_lock(&all->lock);
    if (++all->given - all->begun >= WORTH_WAKING || one->faults.count > MOST_CELLS_OF_SMALL_DIE) pthread_cond_signal(&all->has_work);
    pthread_mutex_unlock(&all->lock);
}

/* The oldest task, once it is solved, and without its cells; null if there is none. */
static task *crew_take(crew *all, solver_room *room)
{
    task *oldest = &all->ring[all->taken % all->length];
    if (all->taken == all->given) return NULL;
    pthread_mutex_lock(&all->lock);
    if (!oldest->done) pthread_cond_broadcast(&all->has_work);
    while (!oldest->done) {
        if (all->begun < all->given) solve_next(all, room);
        else pthread_cond_wait(&all->has_result, &all->lock);
    }
    pthread_mutex_unlock(&all->lock);
    all->taken++;
    all->cells -= oldest->one.faults.count + oldest->one.weak.count;
    free(oldest->one.faults.cells);
    free(oldest->one.weak.cells);
    return oldest;
}

/* Tasks that have not begun are dropped. */
static void crew_stop(crew *all)
{
    pthread_mutex_lock(&all->lock);
    all->closing = true;
    pthread_cond_broadcast(&all->has_work);
    pthread_mutex_unlock(&all->lock);
    for (size_t at = 0; at < all->thread_count; at++) pthread_join(all->threads[at], NULL);
    for (; all->taken < all->given; all->taken++) {
        task *left = &all->ring[all->taken % all->length];
        free(left->one.faults.cells);
        free(left->one.weak.cells);
        free(left->repairs);
    }
    pthread_mutex_destroy(&all->lock);
    pthread_cond_destroy(&all->has_work);
    pthread_cond_destroy(&all->has_result);
    free(all->threads);
    free(all->ring);
    free(all);
}

#endif

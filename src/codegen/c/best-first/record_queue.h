/* Solution records in a binary heap: the least bound first, then the longest path, then the oldest. */

/* A partial repair, as the one placement that it adds to its parent's. */
typedef struct {
    int32_t parent;
    int32_t child;            /* on the path that is being followed */
    int32_t first_link, link; /* it places over[link], and excludes those from over[first_link] up to that */
    int32_t bound, depth;
} solution_record;

typedef struct {
    int32_t record_count, size;
    solution_record records[MAX_RECORDS];
    int32_t heap[MAX_RECORDS];
} record_queue;

static int precedes(const record_queue *q, int32_t a, int32_t b)
{
    const solution_record *first = &q->records[a], *second = &q->records[b];
    if (first->bound != second->bound) return first->bound < second->bound;
    return first->depth != second->depth ? first->depth > second->depth : a < b;
}

static void queue_push(record_queue *q, solution_record record)
{
    const int32_t id = q->record_count++;
    int32_t at = q->size++;
    q->records[id] = record;
    for (; MAX_RECORDS > 1 && at > 0 && precedes(q, id, q->heap[(at - 1) / 2]); at = (at - 1) / 2) {
        q->heap[at] = q->heap[(at - 1) / 2];
    }
    q->heap[at] = id;
}

static int32_t queue_pop(record_queue *q)
{
    const int32_t head = q->heap[0], last = q->heap[--q->size];
    int32_t at = 0;
    for (int32_t child = 1; child < MIN(q->size, MAX_RECORDS); child = 2 * at + 1) {
        if (child + 1 < MIN(q->size, MAX_RECORDS) && precedes(q, q->heap[child + 1], q->heap[child])) child++;
        if (!precedes(q, q->heap[child], last)) break;
        q->heap[at] = q->heap[child];
        at = child;
    }
    q->heap[at] = last;
    return head;
}

/* Copies chosen so far, which outlive the program that they came from. */

typedef struct {
    int32_t pool, index, memory, x, y, form;
} pick;

typedef struct {
    pick *at;
    int32_t count;
} pick_list;

static void picks_reserve(pick_list *picks, arena *from, const capacity *room)
{
    RESERVE(from, picks->at, room->options);
}

/* How many of the picks from `first` up to `end` come from the pool. */
static inline int32_t drawn_from(const pick_list *picks, int32_t pool, int32_t first, int32_t end)
{
    int32_t drawn = 0;
    for (int32_t i = first; i < end; i++) drawn += picks->at[i].pool == pool;
    return drawn;
}

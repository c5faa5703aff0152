/* Copies chosen so far, which outlive the program that they came from. */

typedef struct {
    int32_t pool, index, shape, x, y;
} pick;

typedef struct {
    pick *at;
    int32_t count;
} pick_list;

static void picks_reserve(pick_list *picks, arena *from, const capacity *room)
{
    RESERVE(from, picks->at, room->picks);
}

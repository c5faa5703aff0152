/* The part of the program that leaves faults as they are: an option for each need that may go unmet. */

typedef struct {
    const need_list *needs;
    option_list *options;
    program *program;
    int32_t first;      /* the options run from here to the program's last, memory by memory */
    int32_t *option_of; /* by need: its option, or NONE */
    int32_t *need_of;   /* by option, from `first` */
    prices prices;
    score unavoidable; /* what every solution leaves */
} leaving;

static void leaving_reserve(leaving *l, arena *from, const capacity *room)
{
    RESERVE(from, l->option_of, 2 * room->leavable_faults);
    RESERVE(from, l->need_of, room->leavable_faults);
}

/* Call it after the last option of a spare. No solution's spares cost more than `most_cost`. */
static void leaving_begin(leaving *l, int32_t most_cost)
{
    l->first = l->program->option_count;
    l->prices = fit_prices(0, most_cost);
    l->unavoidable = NO_SCORE;
}

static int32_t memory_of_need(const leaving *l, int32_t need)
{
    return l->needs->map->faults.items[l->needs->fault[need]].a;
}

static int32_t room_under_cap(const leaving *l, int32_t memory)
{
    const int32_t cap = cap_of(l->needs->roles, memory);
    return cap < INT32_MAX ? cap - l->needs->out_of_reach[memory] : INT32_MAX;
}

/* Returns 0 where a memory passes its cap whatever is placed. */
static int keeps_caps(leaving *l, span memories)
{
    for (int32_t i = memories.first; i < memories.end; i++) {
        if (room_under_cap(l, LISTS[i]) < 0) return 0;
        if (l->needs->roles->policy == FEWEST_LEFT) l->unavoidable.ecc += l->needs->out_of_reach[LISTS[i]];
    }
    return 1;
}

static int may_leave(const leaving *l, int32_t need)
{
    const need_list *n = l->needs;
#if HAS_ECC
    if (role_of(n, need) == CORRECTABLE) {
        const int32_t word = n->roles->word_of[n->fault[need]];
        if (word != NONE && n->cells[need] > corrects_in(n->roles, word)) return 0;
        return n->cells[need] <= room_under_cap(l, memory_of_need(l, need));
    }
#endif
    return role_of(n, need) != HARD;
}

/* Returns 0 where their prices would be too large to add up exactly. */
static int add_leaving_options(leaving *l)
{
    const need_list *n = l->needs;
    double weak = 0, total = 0;
    for (int32_t need = 0; need < n->count; need++) weak += role_of(n, need) == WEAK ? n->cells[need] : 0;
    l->prices = fit_prices(weak, l->prices.per_weak - 1);
    l->unavoidable.weak = n->weak_out_of_reach;
#if HAS_ECC
    const double per_ecc = n->roles->policy == FEWEST_LEFT ? l->prices.per_ecc : 0;
#endif
    for (int32_t need = 0; need < n->count; need++) {
        l->option_of[need] = NONE;
        if (!may_leave(l, need)) continue;
#if HAS_ECC
        const double price = times(n->cells[need], role_of(n, need) == WEAK ? l->prices.per_weak : per_ecc);
#else
        const double price = times(n->cells[need], l->prices.per_weak);
#endif
        total += price;
        if (total > LARGEST_PRICE) return 0;
        const int32_t option = l->option_of[need] = l->program->option_count;
        add_option(l->program, price, n->cells[need]);
#if HAS_RULES
        l->options->at[option].rank = NONE;
#endif
        l->need_of[option - l->first] = need;
    }
    return 1;
}

static void add_cells(program *p, int32_t option)
{
    for (int32_t cells = p->weight[option]; cells > 0; cells--) add_entry(p, option);
}

/* A stock for what each memory leaves to ECC. Without a cap it is only there to split on. */
static void add_ecc_totals(leaving *l, span memories)
{
    const need_list *n = l->needs;
    program *p = l->program;
    int32_t option = l->first;
    for (int32_t i = memories.first; i < memories.end; i++) {
        const int32_t room = room_under_cap(l, LISTS[i]);
        const int32_t before = p->entry_count;
        for (; option < p->option_count && memory_of_need(l, l->need_of[option - l->first]) == LISTS[i]; option++) {
            const int is_counted = room < INT32_MAX || (n->roles->policy == FEWEST_LEFT && p->weight[option] <= HEAVY);
            if (is_counted && role_of(n, l->need_of[option - l->first]) == CORRECTABLE) add_cells(p, option);
        }
        if (p->entry_count > before) end_row(p, 0, room);
    }
}

/* A stock for the weak cells left, to split on. */
static void add_weak_total(leaving *l)
{
    const need_list *n = l->needs;
    program *p = l->program;
    const int32_t before = p->entry_count;
    for (int32_t option = l->first; option < p->option_count; option++) {
        if (p->weight[option] <= HEAVY && role_of(n, l->need_of[option - l->first]) == WEAK) add_cells(p, option);
    }
    if (p->entry_count > before) end_row(p, 0, INT32_MAX);
}

static void add_word_limits(leaving *l)
{
    const roles *r = l->needs->roles;
    for (int32_t word = 0; word < r->words.size; word++) {
        if (r->excess[word] <= 0) continue;
        for (int32_t fault = r->head[word]; fault != NONE; fault = r->next[fault]) {
            const int32_t option = l->option_of[l->needs->need_of[fault]];
            if (option != NONE) add_entry(l->program, option);
        }
        end_row(l->program, 0, corrects_in(r, word));
    }
}

/* Whether an option leaves faults that no other limit turns on. */
static int is_harmless(const leaving *l, int32_t option)
{
#if HAS_ECC
    return option >= l->first && l->needs->roles->word_of[l->needs->fault[l->need_of[option - l->first]]] == NONE;
#else
    return option >= l->first;
#endif
}

/* ECC's part of the program: an option to leave each fault as it is, limited for each memory and for each word. */

typedef struct {
    const site_map *map;
    option_list *options;
    program *program;
    int32_t first, end;   /* its options, memory by memory */
    triple_set words;     /* memory, row and word */
    int32_t *head, *next; /* each word's chain of options */
} correction;

static void correction_reserve(correction *c, arena *from, const capacity *room)
{
    const int64_t faults = HAS_ECC ? room->faults : 0;
    triple_set_reserve(&c->words, from, faults);
    RESERVE(from, c->head, faults);
    RESERVE(from, c->next, faults);
}

/* Call it after the last option of a spare. */
static void correction_begin(correction *c)
{
    c->first = c->end = c->program->option_count;
    triple_set_clear(&c->words, 0);
}

static int correction_takes(const correction *c, int32_t fault)
{
    return MEMORIES[c->map->faults.items[fault].a].ecc.word > 0;
}

/* Adds the option of a fault that it takes. */
static void add_correction(correction *c, int32_t fault, int32_t cost)
{
    const triple at = c->map->faults.items[fault];
    const ecc_info *ecc = &MEMORIES[at.a].ecc;
    const int32_t option = c->end++, fresh = c->words.size;
    const int32_t in_row = at.c / ecc->word / ecc->interleave * ecc->interleave + at.c % ecc->interleave;
    const int32_t word = triple_set_add(&c->words, (triple){at.a, at.b, in_row});
    add_option(c->program, cost, 1);
    c->options->at[option] = (option_info){LEFT_TO_ECC, at.a, at.c, at.b, NONE, NONE};
    c->next[option - c->first] = word == fresh ? NONE : c->head[word];
    c->head[word] = option;
}

/* Adds a stock for each memory, and returns how many faults they may keep together. */
static int32_t add_caps(correction *c)
{
    int32_t total = 0;
    for (int32_t option = c->first; option < c->end;) {
        const int32_t memory = c->options->at[option].memory, start = option;
        while (option < c->end && c->options->at[option].memory == memory) add_entry(c->program, option++);
        const int32_t cap = MIN(option - start, MEMORIES[memory].ecc.cap);
        end_row(c->program, 0, cap);
        total += cap;
    }
    return total;
}

static void add_word_limits(correction *c)
{
    for (int32_t word = 0; word < c->words.size; word++) {
        for (int32_t option = c->head[word]; option != NONE; option = c->next[option - c->first]) {
            add_entry(c->program, option);
        }
        end_row(c->program, 0, MEMORIES[c->words.items[word].a].ecc.corrects);
    }
}

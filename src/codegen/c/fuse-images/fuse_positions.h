/* From a position to a word's bits, and back by halving the addresses and dropping the halves that cannot have them. */

static scope scope_in(const fuse_site *site, const respare_repair *copy)
{
    scope made = scope_of(copy);
    made.source[MEM] = only(site->mem);
    made.source[SHAPE] = only(site->shape);
    made.source[SPARE] = only(fuse_spare_of(copy->spare)->place);
    return made;
}

static int may_sit(const fuse_site *site, const scope *in)
{
    /* A range starts on a power-of-two border, so all of it has the bits that are set in its start. */
    if ((in->source[X].min & site->mask_x) || (in->source[Y].min & site->mask_y)) return 0;
    return interval_of(site->condition, in).max != 0;
}

static int is_same_shape(const char *a, const char *b)
{
    if (!a || !b) return a == b;
    while (*a && *a == *b) a++, b++;
    return *a == *b;
}

/* False where there is no such copy, or it may not sit there. */
static int find_scope(const respare_repair *copy, scope *found)
{
    const fuse_spare *spare = fuse_spare_of(copy->spare);
    if (copy->index < 0 || copy->index >= spare->count || copy->row < 0 || copy->col < 0) return 0;
    for (const fuse_site *site = &SITES[spare->sites.first]; site < &SITES[spare->sites.end]; site++) {
        if (site->memory != copy->memory || !is_same_shape(site->shape_name, copy->shape)) continue;
        *found = scope_in(site, copy);
        return copy->col <= site->last_x && copy->row <= site->last_y && may_sit(site, found);
    }
    return 0;
}

static void write_word(const fuse_bank *bank, const scope *in, char *bits)
{
    for (const field_info *field = &FIELDS[bank->fields.first]; field < &FIELDS[bank->fields.end]; field++) {
        const int64_t value = interval_of(field->value, in).min;
        for (int bit = field->high; bit >= field->low; bit--) *bits++ = (shifted(value, bit) & 1) == field->inverted ? '0' : '1';
    }
}

static int may_have(const fuse_bank *bank, const scope *in, const char *bits)
{
    for (const field_info *field = &FIELDS[bank->fields.first]; field < &FIELDS[bank->fields.end]; field++) {
        const interval value = interval_of(field->value, in);
        const int64_t first = shifted(value.min, field->low), last = shifted(value.max, field->low);
        uint64_t wanted = 0;
        for (int bit = field->high; bit >= field->low; bit--) wanted = 2 * wanted + ((*bits++ == '1') != field->inverted);
        if (((wanted - (uint64_t)first) & ones(field->high - field->low + 1)) > (uint64_t)(last - first)) return 0;
    }
    return 1;
}

typedef struct {
    word target;
    const char *bits;
    int32_t spare;
    const fuse_site *site;
    scope box;
    int32_t steps, count;
    respare_repair found[2];
} position_search;

static void search_box(position_search *all)
{
    static const int halved[] = {COPY, Y, X};
    interval *const box = all->box.source;
    if (all->count > 1 || all->steps > MOST_STEPS || ++all->steps > MOST_STEPS) return;
    if (!may_have(all->target.bank, &all->box, all->bits) || !may_sit(all->site, &all->box)) return;
    for (int at = 0; at < 3; at++) {
        const interval range = box[halved[at]];
        int64_t half = 1;
        if (range.min == range.max) continue;
        while (2 * half <= range.max - range.min) half *= 2;
        box[halved[at]] = (interval){range.min, range.min + half - 1};
        search_box(all);
        box[halved[at]] = (interval){range.min + half, range.max};
        search_box(all);
        box[halved[at]] = range;
        return;
    }
    const int32_t index = all->target.bank->has_slots ? (int32_t)box[COPY].min : all->target.index;
    all->found[all->count++] =
        (respare_repair){all->spare, index, all->site->memory, (int32_t)box[Y].min, (int32_t)box[X].min, all->site->shape_name};
}

static void search_spare(position_search *all, int32_t block)
{
    const fuse_spare *spare = fuse_spare_of(block);
    all->spare = block;
    for (all->site = &SITES[spare->sites.first]; all->site < &SITES[spare->sites.end]; all->site++) {
        all->box = scope_in(all->site, &(respare_repair){.spare = block, .memory = all->site->memory});
        all->box.source[X].max = all->site->last_x;
        all->box.source[Y].max = all->site->last_y;
        if (all->target.bank->reads_copy) all->box.source[COPY].max = spare->count - 1;
        search_box(all);
    }
}

/* The one copy that a word stands for. In a slot whose fields do not read `copy`, its index is ABSENT. */
static respare_fuse_status find_copy(word one, const char *image, respare_repair *copy, respare_fuse_problem *problem)
{
    position_search all = {.target = one, .bits = image + start_of(one)};
    if (!one.bank->has_slots) search_spare(&all, one.spare);
    else for (int32_t at = one.bank->spares.first; at < one.bank->spares.end; at++) search_spare(&all, FUSE_LISTS[at]);
    if (all.count > 1) {
        blame(problem, one, image, "which could be ");
        say_copy(problem, "", &all.found[0]);
        say_copy(problem, " or ", &all.found[1]);
        return conclude(problem, "", RESPARE_FUSES_ILLEGAL);
    }
    if (all.steps > MOST_STEPS) {
        blame(problem, one, image, "and the search for its position gave up");
        return conclude(problem, ". It may be legal", RESPARE_FUSES_GAVE_UP);
    }
    if (all.count == 0) {
        blame(problem, one, image, "which stands for no position that a placement allows");
        return conclude(problem, "", RESPARE_FUSES_ILLEGAL);
    }
    *copy = all.found[0];
    if (one.bank->has_slots && !one.bank->reads_copy) copy->index = ABSENT;
    return RESPARE_FUSES_OK;
}

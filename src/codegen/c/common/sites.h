/*
 * The faults of some memories and their sites: the positions of a shape that lie over a fault.
 * From here on the solver sees no geometry, only which sites cover which faults.
 */

#if HAS_SLIDING
/* Looking for anchors reads all of a memory's faults, which pays only while they are few beside the positions. */
enum { FAULTS_PER_POSITION = 8 };
#endif

typedef struct {
    const sorted_fails *sorted;
    triple_set faults;           /* memory, row and column */
    triple_set sites;            /* shape, x and y */
    int32_t *first_link, *links; /* the sites over fault f run from first_link[f] up to first_link[f + 1] */
    int32_t link_count, link_room;
    uint8_t *is_weak; /* by fault */
    int has_weak;
    span *supplies;  /* by site: all that may sit there, since those reach the region of every fault under it */
    int32_t *weight; /* by site: the faults seen under it, weak ones aside */
    uint8_t *forced; /* by site: every repair uses it */
    int keeps_all;   /* even the faults under a forced site, for algorithms that must find such sites for themselves */
    int stores_few;  /* one fault for each grain, and none under a site that is past its threshold */
    int any_full;    /* whether there is such a site */
    int32_t *xs, *ys;
    int on_grid; /* tries a shape only side by side with itself, which may lose repairs */
#if HAS_ECC
    int with_ecc; /* whether faults may be left to ECC, which forces fewer sites */
    int skips_lone; /* whether it is of no account how many are, so that most can be passed over */
    sieve sieve;
    dead_columns dead_columns;
#endif
    rectangle settled; /* its faults need no further look; a dead line's cells come together, so this skips most */
} site_map;

static void sites_reserve(site_map *map, arena *from, const capacity *room)
{
    triple_set_reserve(&map->faults, from, room->faults);
    triple_set_reserve(&map->sites, from, room->sites);
    RESERVE(from, map->first_link, room->faults + 1);
#if HAS_ECC
    sieve_reserve(&map->sieve, from, room);
    dead_columns_reserve(&map->dead_columns, from, room);
    map->with_ecc = map->skips_lone = 0;
#endif
    RESERVE(from, map->is_weak, room->faults);
    RESERVE(from, map->links, room->sites);
    RESERVE(from, map->supplies, room->sites);
    RESERVE(from, map->weight, room->sites);
    RESERVE(from, map->forced, room->sites);
    RESERVE(from, map->xs, room->sites);
    RESERVE(from, map->ys, room->sites);
    map->link_room = (int32_t)room->sites;
    map->on_grid = map->keeps_all = 0;
}

/* Makes ready for the faults of these memories. */
static void sites_clear(site_map *map, span memories)
{
    const int64_t faults = faults_in(map->sorted, memories);
#if HAS_ECC
    /* Otherwise few of a great many faults are ever looked at. */
    if (map->with_ecc && !map->skips_lone) {
        triple_set_expect(&map->faults, faults);
        triple_set_expect(&map->sites, faults);
    } else {
        triple_set_clear(&map->faults, faults);
        triple_set_clear(&map->sites, 2 * faults);
    }
#else
    triple_set_clear(&map->faults, faults);
    triple_set_clear(&map->sites, 2 * faults);
#endif
    map->first_link[0] = map->link_count = map->has_weak = map->any_full = 0;
    map->stores_few = !map->keeps_all && !map->sorted->has_weak && !map->sorted->fixed->earlier_count;
#if HAS_ECC
    if (map->with_ecc) map->stores_few = 0;
#endif
}

/* Whether it holds more faults than any repair could cover. */
static inline int is_overfull(const site_map *map)
{
    return map->stores_few && map->faults.size > (int64_t)MOST_STORED;
}

/* Whether a spare that the model has already placed lies over the cell. */
static inline int is_under_placed(const respare_fault *fault)
{
    const span placed = MEMORIES[fault->block].placed;
    for (int32_t i = placed.first; i < placed.end; i++) {
        const spare_info *spare = &SPARES[LISTS[i]];
        const rectangle under = {(int32_t)spare->placed.y, (int32_t)spare->placed.x, spare->height, spare->width};
        if (contains(under, fault)) return 1;
    }
    return 0;
}

/* The last position on the track that is not past the address; below the track if there is none. */
static inline int32_t push_against(const track *t, int32_t address)
{
    if (address >= t->last) return t->last;
    return t->step == 1 || address < t->first ? address : address - (address - t->first) % t->step;
}

/* After out[0], lists the positions pushed against the faults that could share a copy with this one. */
static int32_t anchors_near(const site_map *map, const shape_info *shape, int along_x, const respare_fault *fault,
                            int32_t lowest, int32_t *out)
{
    const sorted_fails *sorted = map->sorted;
    int32_t count = 1;
    for (int32_t r = sorted->first_run[shape->memory]; r != NONE; r = sorted->runs[r].next) {
        for (const respare_fault *other = sorted->runs[r].start; other < sorted->runs[r].end; other++) {
            const int32_t down = other->row - fault->row, across = other->col - fault->col;
            if (MAX(down, -down) >= shape->height || MAX(across, -across) >= shape->width) continue;
            const int32_t anchor = along_x ? push_against(&shape->x, other->col) : push_against(&shape->y, other->row);
            if (anchor < lowest || anchor >= out[0]) continue;
            int32_t i = 1;
            while (i < count && out[i] != anchor) i++;
            if (i == count) out[count++] = anchor;
        }
    }
    return count;
}

/* Lists where on one axis a part of the shape lies over the fault, and returns how many there are, even if too many. */
static inline int32_t positions_over(const site_map *map, const shape_info *shape, rectangle part, int along_x,
                                     const respare_fault *fault, int32_t *out)
{
    const track *t = along_x ? &shape->x : &shape->y;
    const int32_t address = along_x ? fault->col - part.left : fault->row - part.top;
#if HAS_MASKS
    if (t->mask) {
        out[0] = address & ~t->mask;
        return 1;
    }
#endif
    const int32_t length = along_x ? part.cols : part.rows, lowest = MAX(t->first, address - length + 1);
    const int32_t highest = push_against(t, address);
    if (highest < lowest) return 0;
    out[0] = highest;
    if (highest - t->step < lowest) return 1;
    if (map->on_grid) {
        out[0] = MIN(t->last, address - (address - t->first) % (length - length % t->step));
        return 1;
    }
#if HAS_SLIDING
    if (t->slides && map->sorted->fault_count[shape->memory] <= (int64_t)FAULTS_PER_POSITION * shape->positions) {
        return anchors_near(map, shape, along_x, fault, lowest, out);
    }
#endif
    const int32_t count = (highest - lowest) / t->step + 1;
    for (int32_t i = 1; i < MIN(count, map->link_room); i++) out[i] = highest - i * t->step;
    return count;
}

/* The same for a shape that tiles the memory: the one position, or NONE. */
static inline int32_t tile_over(const track *t, int32_t length, int32_t address)
{
#if HAS_MASKS
    if (t->mask) return address & ~t->mask;
#endif
    const int32_t start = push_against(t, address);
    return start >= t->first && address - start < length ? start : NONE;
}

static inline int32_t threshold_of(const site_map *map, int32_t shape)
{
#if HAS_GRAINS
    if (map->stores_few) return GRAINS_ABOVE[shape];
#endif
#if HAS_ECC
    if (map->with_ecc) return SHAPES[shape].must_repair_above_with_ecc;
#endif
#if !HAS_ECC && !HAS_GRAINS
    (void)map;
#endif
    return SHAPES[shape].must_repair_above;
}

/* Whether the fault lies under a tile that is past its threshold, and so is covered with the faults stored there. */
static int is_under_full(const site_map *map, span remedies, const respare_fault *fault)
{
    for (int32_t at = remedies.first; at < remedies.end; at++) {
        const int32_t index = REMEDIES[at].shape, above = threshold_of(map, index);
        const shape_info *shape = &SHAPES[index];
        if (above == INT32_MAX || part_count(shape) > 1) continue;
        const rectangle part = part_of(shape, 0);
        const int32_t x = tile_over(&shape->x, part.cols, fault->col - part.left);
        const int32_t y = tile_over(&shape->y, part.rows, fault->row - part.top);
        const int32_t site = triple_set_find(&map->sites, (triple){index, x, y});
        if (site != NONE && map->weight[site] > above) return 1;
    }
    return 0;
}

static inline void link_site(site_map *map, const remedy_info *remedy, rectangle part, int32_t x, int32_t y, int is_weak)
{
    const int32_t above = threshold_of(map, remedy->shape);
    const int32_t fresh = map->sites.size;
    const int32_t site = triple_set_add(&map->sites, (triple){remedy->shape, x, y});
    if (site == fresh) {
        map->weight[site] = map->forced[site] = 0;
        map->supplies[site] = remedy->supplies;
    }
    map->links[map->link_count++] = site;
    if (is_weak || ++map->weight[site] <= above || map->keeps_all) return;
    map->any_full = map->stores_few;
    map->forced[site] = remedy->supplies.first < remedy->supplies.end;
#if HAS_MASKS
    if (SHAPES[remedy->shape].x.mask | SHAPES[remedy->shape].y.mask) return;
#endif
    map->settled = (rectangle){y + part.top, x + part.left, part.rows, part.cols};
}

static int add_fault(site_map *map, const respare_fault *fault, int is_weak, int shadowed)
{
    const span remedies = REGION_REMEDIES[respare_region_of(fault->block, fault->row, fault->col)];
#if HAS_GRAINS
    respare_fault corner = *fault;
    if (map->stores_few) {
        corner.row -= corner.row % GRAIN_ROWS[corner.block];
        corner.col -= corner.col % GRAIN_COLS[corner.block];
        fault = &corner;
    }
#endif
    if (map->any_full && is_under_full(map, remedies, fault)) return 1;
    const int32_t id = map->faults.size;
    if (triple_set_add(&map->faults, (triple){fault->block, fault->row, fault->col}) != id) return 1;
    if (is_overfull(map)) return 0;
    map->is_weak[id] = (uint8_t)is_weak;
    map->has_weak |= is_weak;
    for (const remedy_info *remedy = &REMEDIES[remedies.first]; remedy < &REMEDIES[remedies.end]; remedy++) {
        const shape_info *shape = &SHAPES[remedy->shape];
        if (shadowed && is_shadowed(map->sorted->fixed, fault, shape->overrides)) continue;
        if (shape->positions == 1) {
            const rectangle part = part_of(shape, 0);
            const int32_t x = tile_over(&shape->x, part.cols, fault->col - part.left);
            const int32_t y = tile_over(&shape->y, part.rows, fault->row - part.top);
            if (x == NONE || y == NONE) continue;
            if (map->link_count == map->link_room) return 0;
            link_site(map, remedy, part, x, y, is_weak);
            continue;
        }
        for (int32_t at = 0; at < part_count(shape); at++) {
            const rectangle part = part_of(shape, at);
            const int32_t x_count = positions_over(map, shape, part, 1, fault, map->xs);
            const int32_t y_count = positions_over(map, shape, part, 0, fault, map->ys);
            if (!x_count) continue;
            if ((int64_t)x_count * y_count > map->link_room - map->link_count) return 0;
            for (int32_t j = 0; j < y_count; j++) {
                for (int32_t i = 0; i < x_count; i++) link_site(map, remedy, part, map->xs[i], map->ys[j], is_weak);
            }
        }
    }
    map->first_link[id + 1] = map->link_count;
    return 1;
}

/* Adds a memory's faults. Returns 0 where there is no room for their sites, or the map is overfull. */
static int sites_add_memory(site_map *map, int32_t memory)
{
    const sorted_fails *sorted = map->sorted;
    const int has_earlier = first_earlier_in(sorted->fixed, memory) != NONE;
#if HAS_ECC
    const ecc_info *ecc = &MEMORIES[memory].ecc;
    const int sifts = map->skips_lone && ecc->word && sorted->fault_count[memory] <= ecc->cap;
    const int has_dead = sifts && !has_earlier && find_dead_columns(&map->dead_columns, sorted, memory);
    const int32_t *rows = has_dead ? map->dead_columns.rows : NULL;
    /* Interleaved words count as one here. */
    if (sifts) fill_sieve(&map->sieve, sorted, memory, (uint32_t)ecc->word * (uint32_t)ecc->interleave, rows);
#endif
    map->settled = (rectangle){0, 0, 0, 0};
    for (int32_t r = sorted->first_run[memory]; r != NONE; r = sorted->runs[r].next) {
        const run own = sorted->runs[r];
        for (const respare_fault *fault = own.start; fault < own.end; fault++) {
            /* Under an earlier copy, a fault may outlast whatever settles its neighbours. */
            const int shadowed = has_earlier && is_shadowed(sorted->fixed, fault, (span){0, 0});
            if (contains(map->settled, fault) && !shadowed) continue;
#if HAS_ECC
            if (rows && !rows[fault->row]) continue;
            if (sifts && !own.is_weak && is_alone(map->sieve, fault)) continue;
#endif
#if HAS_PLACED_SPARES
            if (is_under_placed(fault)) continue;
#endif
            if (!add_fault(map, fault, own.is_weak, shadowed)) return 0;
        }
    }
    return 1;
}

/* Whether a forced site covers the fault. */
static inline int is_settled(const site_map *map, int32_t fault)
{
    for (int32_t link = map->first_link[fault]; link < map->first_link[fault + 1]; link++) {
        if (map->forced[map->links[link]]) return 1;
    }
    return 0;
}

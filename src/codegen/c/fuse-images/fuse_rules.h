/* Whether copies that may each sit where they do are legal together. Each function says what is wrong, if it is. */

static const fuse_spare *fuse_spare_of(int32_t block)
{
    return &FUSE_SPARES[block - RESPARE_MEMORY_COUNT];
}

static int are_distinct(copy_list copies, respare_fuse_problem *problem)
{
    for (int32_t at = 0; at < copies.count; at++) {
        const respare_repair *copy = copy_at(copies, at);
        int is_taken = 0;
        for (int32_t other = 0; other < at; other++) {
            is_taken |= copy_at(copies, other)->spare == copy->spare && copy_at(copies, other)->index == copy->index;
        }
        if (!is_taken && copy->index < fuse_spare_of(copy->spare)->count) continue;
        say(problem, respare_blocks[copy->spare].name);
        say_number(problem, is_taken ? "[" : " has no copy ", copy->index);
        if (is_taken) say(problem, "] is used twice");
        return 0;
    }
    return 1;
}

static int keeps_constraint(const constraint_info *rule, copy_list copies, respare_fuse_problem *problem)
{
    for (int32_t at = rule->named.first; at < rule->named.end; at++) {
        if (!first_copy_of(copies, FUSE_LISTS[at])) return 1;
    }
    for (int32_t first = 0; first < copies.count; first++) {
        const respare_repair *source = copy_at(copies, first);
        if (source->spare != rule->source) continue;
        scope pair = scope_of(source);
        pair.copies = copies;
        for (int32_t second = 0; second < copies.count; second++) {
            pair.target = copy_at(copies, second);
            if (first == second || pair.target->spare != rule->target) continue;
            if ((rule->by_index && source->index != pair.target->index) || interval_of(rule->condition, &pair).min) continue;
            say_copy(problem, "", source);
            say_copy(problem, " and ", pair.target);
            say_name(problem, " break constraint ", rule->name);
            return 0;
        }
    }
    return 1;
}

static int is_counted(const limit_info *limit, const respare_repair *copy)
{
    for (fuse_span left = limit->spares; left.first < left.end;) {
        const int32_t middle = left.first + (left.end - left.first) / 2;
        if (FUSE_LISTS[middle] == copy->spare) return 1;
        if (FUSE_LISTS[middle] < copy->spare) left.first = middle + 1;
        else left.end = middle;
    }
    return 0;
}

static int64_t per_value(const limit_info *limit, const respare_repair *copy)
{
    const scope in = scope_of(copy);
    return interval_of(limit->per, &in).min;
}

static int keeps_limit(const limit_info *limit, copy_list copies, respare_fuse_problem *problem)
{
    for (int32_t first = 0; first < copies.count; first++) {
        const respare_repair *copy = copy_at(copies, first);
        int32_t count = 0;
        if (!is_counted(limit, copy)) continue;
        for (int32_t second = first; second < copies.count; second++) {
            const respare_repair *other = copy_at(copies, second);
            if (!is_counted(limit, other)) continue;
            count += limit->per == ABSENT || (other->memory == copy->memory && per_value(limit, other) == per_value(limit, copy));
        }
        if (count > limit->max) {
            say_name(problem, "Limit ", limit->name);
            say_number(problem, " allows ", limit->max);
            say_number(problem, ", and the repair places ", count);
            return 0;
        }
        if (limit->per == ABSENT) break;
    }
    return 1;
}

static int are_legal(const respare_repair *repairs, int32_t count, respare_fuse_problem *problem)
{
    const copy_list copies = {repairs, PLACED_COUNT + count};
    int legal = are_distinct(copies, problem);
    for (int32_t at = 0; legal && at < CONSTRAINT_COUNT; at++) legal = keeps_constraint(&CONSTRAINTS[at], copies, problem);
    for (int32_t at = 0; legal && at < LIMIT_COUNT; at++) legal = keeps_limit(&LIMITS[at], copies, problem);
    return legal;
}

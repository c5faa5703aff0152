/* Says which options the rules forbid together. */

typedef struct {
    position *seats; /* by spare: where its copy sits, for the rules that name it */
} referee;

static void referee_reserve(referee *r, arena *from)
{
    RESERVE(from, r->seats, SPARE_COUNT);
}

static void referee_reset(referee *r)
{
    for (int32_t spare = 0; HAS_NAMED_SPARES && spare < SPARE_COUNT; spare++) r->seats[spare] = SPARES[spare].placed;
}

static inline int breaks(const referee *r, const rule_info *rule, const position *source, const position *target)
{
    for (int32_t i = rule->named.first; i < rule->named.end; i++) {
        if (r->seats[LISTS[i]].memory == NONE) return 0;
    }
    return !rule_holds(rule->test, source, target, r->seats);
}

/* Whether two constrained options break a rule over all pairs or, with `by_index`, a rule over equal indices. */
static int clash(const referee *r, const option_info *first, const option_info *second, int by_index)
{
    const int32_t spare_a = spare_of(first), spare_b = spare_of(second);
    const position a = position_of(first), b = position_of(second);
    for (int32_t i = SPARES[spare_a].rules.first; i < SPARES[spare_a].rules.end; i++) {
        const rule_info *rule = &RULES[LISTS[i]];
        if (rule->by_index != by_index) continue;
        if (rule->source == spare_a && rule->target == spare_b && breaks(r, rule, &a, &b)) return 1;
        if (rule->source == spare_b && rule->target == spare_a && breaks(r, rule, &b, &a)) return 1;
    }
    return 0;
}

/* Whether a constrained option breaks a rule with a spare that is already placed. */
static int clashes_with_placed(const referee *r, const option_info *option)
{
    const position at = position_of(option);
    const span rules = SPARES[spare_of(option)].rules;
    for (int32_t i = rules.first; i < rules.end; i++) {
        const rule_info *rule = &RULES[LISTS[i]];
        const position *source = &SPARES[rule->source].placed, *target = &SPARES[rule->target].placed;
        if (source->memory != NONE && breaks(r, rule, source, &at)) return 1;
        if (target->memory != NONE && breaks(r, rule, &at, target)) return 1;
    }
    return 0;
}

/* Whether a rule between two already placed spares is broken by the seat of a spare that it names. */
static int placed_pair_clashes(const referee *r)
{
    for (int32_t i = 0; i < RULE_COUNT; i++) {
        const position *source = &SPARES[RULES[i].source].placed, *target = &SPARES[RULES[i].target].placed;
        if (source->memory != NONE && target->memory != NONE && breaks(r, &RULES[i], source, target)) return 1;
    }
    return 0;
}

/* Fuse images: a repair to its bits, and back. They need nothing of the solver but respare_blocks, and no workspace. */
#include "fuse_map.h"

#include "fuse_intervals.h"
#include "fuse_problems.h"
#include "fuse_rules.h"
#include "fuse_positions.h"

static int has_bits(word one, const char *image, const char *bits)
{
    for (int32_t at = 0; at < one.bank->width; at++) {
        if (image[start_of(one) + at] != bits[at]) return 0;
    }
    return 1;
}

static int is_unused(word one, const char *image)
{
    return has_bits(one, image, one.bank->unused);
}

static void set_bits(word one, char *image, const char *bits)
{
    for (int32_t at = 0; at < one.bank->width; at++) image[start_of(one) + at] = bits[at];
}

static int names_blocks(const respare_repair *copy)
{
    return copy->spare >= RESPARE_MEMORY_COUNT && copy->spare < RESPARE_BLOCK_COUNT && copy->memory >= 0 &&
           copy->memory < RESPARE_MEMORY_COUNT;
}

/* A copy's own word, or its bank's first slot. */
static word word_of(const respare_repair *copy)
{
    const fuse_spare *spare = fuse_spare_of(copy->spare);
    const fuse_bank *bank = &FUSE_BANKS[spare->bank];
    return (word){bank, bank->has_slots ? 0 : spare->first_word + copy->index, copy->spare, copy->index};
}

/* Encoding */

static respare_fuse_status check_blown(word one, const char *image, const respare_repair *copy, respare_fuse_problem *problem)
{
    if (!is_unused(one, image)) return RESPARE_FUSES_OK;
    say_copy(problem, "", copy);
    say_word(problem, " would make ", one);
    say_name(problem, " ", one.bank->unused);
    return conclude(problem, ", which means unused. Give the word an enable bit, or another value for unused", RESPARE_FUSES_ILLEGAL);
}

static respare_fuse_status add_copy(const respare_repair *copy, char *image, respare_fuse_problem *problem)
{
    scope in;
    if (!names_blocks(copy)) return conclude(problem, "A repair names no spare or no memory of the device", RESPARE_FUSES_ILLEGAL);
    if (fuse_spare_of(copy->spare)->bank == ABSENT) return RESPARE_FUSES_OK;
    const char *cause = find_scope(copy, &in) ? NULL : " has no word for ";
    word one = cause ? (word){.bank = &FUSE_BANKS[fuse_spare_of(copy->spare)->bank]} : word_of(copy);
    while (!cause && !is_unused(one, image)) {
        if (!one.bank->has_slots) cause = " has already blown the word for ";
        else if (++one.number == one.bank->words) cause = " has no slot left for ";
    }
    if (cause) {
        say(problem, one.bank->name);
        say_copy(problem, cause, copy);
        return conclude(problem, "", RESPARE_FUSES_ILLEGAL);
    }
    write_word(one.bank, &in, image + start_of(one));
    return check_blown(one, image, copy, problem);
}

respare_fuse_status respare_encode_fuses(const respare_repair *prior, size_t prior_count, const respare_repair *repairs,
                                         size_t repair_count, char *image, respare_fuse_problem *problem)
{
    respare_fuse_status status = RESPARE_FUSES_OK;
    clear(problem);
    for (int32_t at = 0; at < RESPARE_FUSE_BITS; at++) image[at] = '0';
    for (const fuse_bank *bank = FUSE_BANKS; bank < FUSE_BANKS + FUSE_BANK_COUNT; bank++) {
        for (word one = {.bank = bank}; one.number < bank->words; one.number++) set_bits(one, image, bank->unused);
    }
    for (const placed_info *placed = PLACED; !status && placed < PLACED + PLACED_COUNT; placed++) {
        if (placed->word == ABSENT) continue;
        word one = word_of(&placed->copy);
        one.number = placed->word;
        set_bits(one, image, placed->bits);
        status = check_blown(one, image, &placed->copy, problem);
    }
    for (size_t at = 0; !status && at < prior_count; at++) status = add_copy(&prior[at], image, problem);
    for (size_t at = 0; !status && at < repair_count; at++) status = add_copy(&repairs[at], image, problem);
    image[status ? 0 : RESPARE_FUSE_BITS] = '\0';
    return status;
}

/* Decoding */

typedef struct {
    const char *image;
    const respare_repair *known;
    size_t known_count;
    respare_repair *repairs;
    int32_t count;
    respare_fuse_problem *problem;
} decoder;

static respare_fuse_status check_text(const char *image, respare_fuse_problem *problem)
{
    int64_t length = 0;
    while (image[length] == '0' || image[length] == '1') length++;
    if (image[length]) {
        say_number(problem, "Character ", length);
        return conclude(problem, " of the image is not 0 or 1", RESPARE_FUSES_ILLEGAL);
    }
    if (length != RESPARE_FUSE_BITS) {
        say_number(problem, "The image has ", length);
        say_number(problem, length == 1 ? " bit, but the model's Fuses have " : " bits, but the model's Fuses have ", RESPARE_FUSE_BITS);
        return conclude(problem, "", RESPARE_FUSES_ILLEGAL);
    }
    for (int32_t at = 0; at < RESPARE_FUSE_BITS; at++) {
        const fuse_bank *bank = FUSE_BANKS;
        if (image[at] == '0') continue;
        while (bank < FUSE_BANKS + FUSE_BANK_COUNT && (at < bank->at || at >= bank->at + bank->words * bank->width)) bank++;
        if (bank < FUSE_BANKS + FUSE_BANK_COUNT) continue;
        say_number(problem, "Character ", problem->at = at);
        return conclude(problem, " of the image is 1, but lies in no word", RESPARE_FUSES_ILLEGAL);
    }
    return RESPARE_FUSES_OK;
}

static int has_copy(const decoder *all, int32_t spare, int32_t index)
{
    for (int32_t at = 0; at < all->count; at++) {
        if (all->repairs[at].spare == spare && all->repairs[at].index == index) return 1;
    }
    return 0;
}

/* A known copy that has a word's bits, and is not yet another word's. */
static const respare_repair *known_copy(const decoder *all, word one)
{
    for (size_t at = 0; at < all->known_count; at++) {
        const respare_repair *copy = &all->known[at];
        scope in;
        if (!names_blocks(copy) || fuse_spare_of(copy->spare)->bank != one.bank - FUSE_BANKS) continue;
        if (one.bank->has_slots ? has_copy(all, copy->spare, copy->index) : copy->spare != one.spare || copy->index != one.index) continue;
        if (find_scope(copy, &in) && may_have(one.bank, &in, all->image + start_of(one))) return copy;
    }
    return NULL;
}

static const placed_info *placed_in(word one)
{
    for (const placed_info *placed = PLACED; placed < PLACED + PLACED_COUNT; placed++) {
        if (placed->word == one.number && fuse_spare_of(placed->copy.spare)->bank == one.bank - FUSE_BANKS) return placed;
    }
    return NULL;
}

/* Moves on to the next word that does not hold what it does before any repair. Start from {FUSE_BANKS, ABSENT}. */
static int next_blown(word *one, const char *image)
{
    for (; one->bank < FUSE_BANKS + FUSE_BANK_COUNT; one->bank++, one->number = ABSENT) {
        while (++one->number < one->bank->words) {
            const placed_info *placed = placed_in(*one);
            if (has_bits(*one, image, placed ? placed->bits : one->bank->unused)) continue;
            for (int32_t at = one->bank->spares.first; !one->bank->has_slots && at < one->bank->spares.end; at++) {
                if (fuse_spare_of(FUSE_LISTS[at])->first_word > one->number) break;
                one->spare = FUSE_LISTS[at];
                one->index = one->number - fuse_spare_of(one->spare)->first_word;
            }
            return 1;
        }
    }
    return 0;
}

static respare_fuse_status read_word(decoder *all, word one)
{
    const placed_info *placed = placed_in(one);
    respare_fuse_problem *problem = all->problem;
    if (placed) {
        blame(problem, one, all->image, "but the model has placed ");
        say_copy(problem, "", &placed->copy);
        say_name(problem, ", which is ", placed->bits);
        return conclude(problem, "", RESPARE_FUSES_ILLEGAL);
    }
    if (one.bank->has_slots && one.number > 0 && is_unused((word){.bank = one.bank, .number = one.number - 1}, all->image)) {
        blame(problem, one, all->image, "but the slot before it is unused, and slots are taken in order");
        return conclude(problem, "", RESPARE_FUSES_ILLEGAL);
    }
    const respare_repair *known = known_copy(all, one);
    respare_repair copy = known ? *known : (respare_repair){.shape = NULL};
    const respare_fuse_status status = known ? RESPARE_FUSES_OK : find_copy(one, all->image, &copy, problem);
    if (status) return status;
    if (all->count == RESPARE_MAX_REPAIRS) {
        blame(problem, one, all->image, "but every copy is already placed");
        return conclude(problem, "", RESPARE_FUSES_ILLEGAL);
    }
    all->repairs[all->count++] = copy;
    return RESPARE_FUSES_OK;
}

/* Where a slot does not say which copy it holds, that is the lowest one that is free. */
static void number_copies(decoder *all)
{
    for (respare_repair *copy = all->repairs; copy < all->repairs + all->count; copy++) {
        int32_t index = 0;
        if (copy->index != ABSENT) continue;
        while (has_copy(all, copy->spare, index)) index++;
        copy->index = index;
    }
}

/* No further copy mends a breach, so the first word with one is found by halving. */
static respare_fuse_status blame_breach(const decoder *all)
{
    int32_t legal = 0, illegal = all->count;
    word one = {.bank = FUSE_BANKS, .number = ABSENT};
    while (illegal - legal > 1) {
        const int32_t middle = legal + (illegal - legal) / 2;
        if (are_legal(all->repairs, middle, all->problem)) legal = middle;
        else illegal = middle;
    }
    clear(all->problem);
    for (int32_t at = 0; at < illegal; at++) next_blown(&one, all->image);
    if (illegal > 0) blame(all->problem, one, all->image, "which is not legal. ");
    are_legal(all->repairs, illegal, all->problem);
    return conclude(all->problem, "", RESPARE_FUSES_ILLEGAL);
}

respare_fuse_status respare_decode_fuses(const char *image, const respare_repair *known, size_t known_count,
                                         respare_repair *repairs, size_t *repair_count, respare_fuse_problem *problem)
{
    decoder all = {image, known, known_count, repairs, 0, problem};
    clear(problem);
    *repair_count = 0;
    respare_fuse_status status = check_text(image, problem);
    for (word one = {.bank = FUSE_BANKS, .number = ABSENT}; !status && next_blown(&one, image);) status = read_word(&all, one);
    if (status) return status;
    number_copies(&all);
    if (!are_legal(repairs, all.count, problem)) return blame_breach(&all);
    *repair_count = (size_t)all.count;
    return RESPARE_FUSES_OK;
}

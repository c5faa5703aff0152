/* The part of driver_matching.h that reads an earlier result's fuse image. */

static bool is_among(const respare_repair *copy, const earlier_die *all)
{
    for (size_t at = 0; at < all->count; at++) {
        const respare_repair *other = &all->repairs[at];
        if (copy->spare != other->spare || copy->index != other->index || copy->memory != other->memory) continue;
        if (copy->row != other->row || copy->col != other->col) continue;
        if (copy->shape && other->shape ? strcmp(copy->shape, other->shape) == 0 : copy->shape == other->shape) return true;
    }
    return false;
}

/* Whether another copy of its spare would have the same image, as in a slot that does not read `copy`. */
static bool is_unnumbered(respare_repair copy)
{
    static char images[2][RESPARE_FUSE_BITS + 1];
    static respare_fuse_problem problem;
    for (copy.index = 0; copy.index < 2; copy.index++) {
        if (respare_encode_fuses(&copy, 1, NULL, 0, images[copy.index], &problem)) return false;
    }
    return strcmp(images[0], images[1]) == 0;
}

/*
 * An image holds every insertion so far, so only its new words count, and of the listed repairs those without a word.
 * Returns what is wrong, or null.
 */
static const char *add_with_image(earlier_lot *all, earlier_die *to, const earlier_entry *entry)
{
    static respare_repair decoded[RESPARE_MAX_REPAIRS];
    static char image[RESPARE_FUSE_BITS + 1];
    static respare_fuse_problem problem;
    const earlier_die *listed = &entry->said;
    const size_t before = to->count;
    size_t count;
    for (size_t at = 0; at < listed->count; at++) add_repair(to, listed->repairs[at], listed->places[at]);
    const respare_fuse_status status = respare_decode_fuses(entry->image, to->repairs, to->count, decoded, &count, &problem);
    to->count = before;
    if (status) return problem.message;
    for (size_t at = 0; at < count; at++) {
        if (is_among(&decoded[at], to)) continue;
        if (!all->guessed && !is_among(&decoded[at], listed) && is_unnumbered(decoded[at])) all->guessed = entry;
        add_repair(to, decoded[at], entry->at);
    }
    if (respare_encode_fuses(to->repairs, to->count, NULL, 0, image, &problem) || strcmp(image, entry->image) != 0) {
        return "The image lacks a word of an earlier insertion, and a blown word cannot change. Give the files in their order.";
    }
    for (size_t at = 0; at < listed->count; at++) {
        if (!is_among(&listed->repairs[at], to)) add_repair(to, listed->repairs[at], listed->places[at]);
    }
    if (respare_encode_fuses(to->repairs, to->count, NULL, 0, image, &problem) || strcmp(image, entry->image) != 0) {
        return "Its lines list a repair that the image does not hold.";
    }
    return NULL;
}

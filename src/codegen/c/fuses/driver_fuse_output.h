/* The part of driver_json.c that prints a die's fuse image. */

static bool lacks_image;

bool json_has_all_images(void)
{
    return !lacks_image;
}

static void put_image(text die_name, const outcome *result, const respare_repair *repairs)
{
    static char image[RESPARE_FUSE_BITS + 1];
    respare_fuse_problem problem;
    if (respare_encode_fuses(result->prior, result->prior_count, repairs, (size_t)result->repair_count, image, &problem)) {
        fprintf(stderr, "repair: die \"%.*s\" has no fuse image. %s\n", SHOWN(die_name), problem.message);
        lacks_image = true;
        return;
    }
    put(",\"fuses\":\"");
    for (const char *bit = image; *bit; bit++) put_bytes(bit, 1);
    put("\"");
}

enum { EARLY_ABORT = 0 };

static int run_algorithm(partial_repair *r)
{
    return is_hopeless(r);
}

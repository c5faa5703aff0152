/* Puts a problem into words. */

static void say(respare_fuse_problem *problem, const char *words)
{
    size_t length = 0;
    while (problem->message[length]) length++;
    while (*words && length + 1 < sizeof problem->message) problem->message[length++] = *words++;
    problem->message[length] = '\0';
}

static void say_number(respare_fuse_problem *problem, const char *before, int64_t number)
{
    char digits[24], *first = digits + sizeof digits;
    int64_t rest = most(number, -number);
    *--first = '\0';
    do *--first = (char)('0' + rest % 10);
    while ((rest /= 10) > 0);
    if (number < 0) *--first = '-';
    say(problem, before);
    say(problem, first);
}

static void say_name(respare_fuse_problem *problem, const char *before, const char *name)
{
    say(problem, before);
    say(problem, name);
}

static void say_copy(respare_fuse_problem *problem, const char *before, const respare_repair *copy)
{
    say_name(problem, before, respare_blocks[copy->spare].name);
    say_number(problem, "[", copy->index);
    say_name(problem, "] at ", respare_blocks[copy->memory].name);
    say_number(problem, " row ", copy->row);
    say_number(problem, " col ", copy->col);
    if (copy->shape) say_name(problem, " as ", copy->shape);
}

/* A word of a bank. It has a slot, or else a spare and an index. */
typedef struct {
    const fuse_bank *bank;
    int32_t number; /* within its bank */
    int32_t spare, index;
} word;

static int32_t start_of(word one)
{
    return one.bank->at + one.number * one.bank->width;
}

static void say_word(respare_fuse_problem *problem, const char *before, word one)
{
    problem->at = start_of(one);
    say(problem, before);
    if (one.bank->has_slots) say_number(problem, "slot ", one.number);
    else {
        say_name(problem, "word ", respare_blocks[one.spare].name);
        say_number(problem, "[", one.index);
        say(problem, "]");
    }
    say_name(problem, " of ", one.bank->name);
    say_number(problem, one.bank->width > 1 ? " (characters " : " (character ", problem->at);
    if (one.bank->width > 1) say_number(problem, " to ", problem->at + one.bank->width - 1);
    say(problem, ")");
}

/* Starts the message about a word of an image. */
static void blame(respare_fuse_problem *problem, word one, const char *image, const char *cause)
{
    say_word(problem, "In the image, ", one);
    say(problem, " is ");
    for (int32_t at = 0; at < one.bank->width; at++) say(problem, image[start_of(one) + at] == '1' ? "1" : "0");
    say_name(problem, ", ", cause);
}

static void clear(respare_fuse_problem *problem)
{
    problem->at = ABSENT;
    problem->message[0] = '\0';
}

static respare_fuse_status conclude(respare_fuse_problem *problem, const char *words, respare_fuse_status status)
{
    say_name(problem, words, ".");
    return status;
}

/* What a column holds, going by its heading, and what its fields say about passing and failing. */
#ifndef DRIVER_HEADINGS_H
#define DRIVER_HEADINGS_H

#include "driver_origin.h"
#include "driver_words.h"

enum {
    DIE, MEMORY, ROW, COL, WEAK, OTHER,
    /* The driver watches these, and refuses a line where they matter. */
    ORIGIN, DIE_X, DIE_Y, RANGE_END, RESULT, PASSED, FAILURES, COUNT, BIN, TESTED,
    /* These become one of the above, by what else the header has. */
    LIKE_DIE, LIKE_MEMORY, BARE_X, BARE_Y,
    ROLE_COUNT
};

/* Whether a key is a word of `list` with one of `others` before or after it. */
static bool is_pair(text key, const char *list, const char *others)
{
    text back = key, front = key;
    return (strip(&back, others, true) && is_one_of(back, list)) ||
           (strip(&front, others, false) && is_one_of(front, list));
}

static bool is_position(text key, const char *axis, const char *axis_or_line)
{
    if (is_pair(key, axis, "die chip coordinate coord position pos location loc ")) return true;
    strip(&key, "pos coord loc ", false);
    return strip(&key, "die chip dut wafer prober probe map ", true) && is_one_of(key, axis_or_line);
}

static int verdict_role(text key)
{
    text rest = key;
    if (is_one_of(key, "res state pf passfail passorfail judge judgement judgment okng gonogo ")) return RESULT;
    if (is_one_of(key, "pfflag pfresult passfailflag passfailresult ")) return RESULT;
    if (is_one_of(key, "tested istested wastested ")) return TESTED;
    if (is_one_of(key, "pass passed ispass passflag ok good ")) return csv_is(key, "pass") ? RESULT : PASSED;
    if (is_one_of(key, "count cnt ")) return COUNT;
    if (is_one_of(key, "bin hbin sbin hardbin softbin ")) return BIN;
    if (is_one_of(key, "ng bad fbc ")) return FAILURES;
    strip(&rest, "test die cell bit ", true);
    if (is_one_of(rest, "result status verdict outcome ")) return RESULT;
    strip(&key, "is num n total ", true);
    if (!strip(&key, "failure fail error err flip mismatch ", true)) return OTHER;
    return key.length == 0 || is_one_of(key, "s es ed flag count cnt ") ? FAILURES : OTHER;
}

/* `Row address` and `fail_row` are both `row`. */
static text plain_key(text key)
{
    strip(&key, "failing failed fail ", true);
    strip(&key, "id name addr address no num number index idx ", false);
    return key;
}

static int role_of(text heading)
{
    key_room room;
    const text key = key_of(heading, room), plain = plain_key(key);
    if (csv_is(plain, "die")) return DIE;
    if (csv_is(plain, "memory")) return MEMORY;
    if (csv_is(plain, "row")) return ROW;
    if (is_one_of(plain, "col column ")) return COL;
    if (is_one_of(key, "weak isweak ")) return WEAK;
    if (is_one_of(plain, "device chip dut ")) return LIKE_DIE;
    if (is_one_of(plain, "mem bank block ")) return LIKE_MEMORY;
    if (is_one_of(plain, "x y ")) return csv_is(plain, "x") ? BARE_X : BARE_Y;
    if (is_one_of(plain, LOT_WORDS "waferlot wfr wf waf ")) return ORIGIN;
    if (is_position(plain, "x ", "x col column ")) return DIE_X;
    if (is_position(plain, "y ", "y row ")) return DIE_Y;
    if (is_pair(plain, "row wordline wl col column bitline bl ", "end last to stop max high hi ")) return RANGE_END;
    return verdict_role(key);
}

/* Gives each column its last role. `has` must start as all false. */
static void settle_roles(unsigned char *roles, size_t count, bool has[ROLE_COUNT])
{
    bool x_follows_row = false, x_and_y;
    for (size_t at = 0; at < count; at++) {
        x_follows_row |= roles[at] == BARE_X && has[ROW];
        has[roles[at]] = true;
    }
    /* After a named die's row, a bare X and Y are the cell's place. */
    if ((has[DIE] || has[LIKE_DIE]) && x_follows_row && !has[ORIGIN]) has[BARE_X] = has[BARE_Y] = false;
    x_and_y = (has[DIE_X] || has[BARE_X]) && (has[DIE_Y] || has[BARE_Y]);
    for (size_t at = 0; at < count; at++) {
        const int role = roles[at];
        if (role == LIKE_DIE) roles[at] = has[DIE] ? OTHER : DIE;
        if (role == LIKE_MEMORY) roles[at] = has[MEMORY] ? OTHER : MEMORY;
        if (role == DIE_X || role == DIE_Y || role == BARE_X || role == BARE_Y) {
            roles[at] = x_and_y && has[role] ? ORIGIN : OTHER;
        }
    }
    has[DIE] |= has[LIKE_DIE];
    has[MEMORY] |= has[LIKE_MEMORY];
    has[DIE_X] = x_and_y;
}

/* Finds the column of each part of a die's origin, or -1. False where `respare repair` may choose otherwise. */
static bool find_origin_columns(const text *headings, const unsigned char *roles, size_t count, int columns[ORIGIN_PARTS])
{
    bool after_row = false, x_follows_row = false;
    for (int part = 0; part < ORIGIN_PARTS; part++) columns[part] = -1;
    for (size_t at = 0; at < count; at++) {
        key_room room;
        after_row |= roles[at] == ROW;
        if (roles[at] != ORIGIN) continue;
        text plain = plain_key(key_of(headings[at], room));
        const int role = role_of(headings[at]);
        const int part = role == ORIGIN ? (is_one_of(plain, "lot batch waferlot ") ? ORIGIN_LOT : ORIGIN_WAFER)
                         : role == DIE_X || role == BARE_X ? ORIGIN_X : ORIGIN_Y;
        if (columns[part] >= 0 || strip(&plain, "coordinate position loc ", true)) return false;
        columns[part] = (int)at;
        x_follows_row |= role == BARE_X && after_row;
    }
    if (x_follows_row && columns[ORIGIN_WAFER] < 0) columns[ORIGIN_X] = columns[ORIGIN_Y] = -1;
    return true;
}

/* 1 for a weak cell, 0 for another, and -1 for a field that says neither. */
static inline int weakness_of(text field)
{
    if (field.length == 1 && (field.start[0] == '0' || field.start[0] == '1')) return field.start[0] - '0';
    if (field.length == 0 || is_one_of(field, NO_WORDS "0.0 ")) return 0;
    return is_one_of(field, YES_WORDS "1.0 ") ? 1 : -1;
}

/* Whether a filled field agrees with its line: that a cell fails, or that a die without one is good. */
static bool agrees(int role, text field, bool has_cell)
{
    key_room room;
    if (role == OTHER) return has_cell || field.length <= 3 || !tells_of_failure(field);
    if (role == ORIGIN || role == RANGE_END) return role == ORIGIN;
    const text key = key_of(field, room);
    const int32_t number = csv_number(field);
    const bool yes = number > 0 || is_one_of(field, YES_WORDS), no = number == 0 || is_one_of(field, NO_WORDS);
    const bool pass = is_one_of(key, PASS_WORDS), fail = is_one_of(key, FAIL_WORDS);
    switch (role) {
    case RESULT: return has_cell ? !pass && !is_one_of(field, YES_WORDS) : is_one_of(field, PASS_WORDS);
    case PASSED: return has_cell ? no || fail : yes || is_one_of(field, PASS_WORDS);
    case FAILURES:
        return has_cell ? yes || (is_letter(field.start[0]) && !no && !pass) : no || is_one_of(field, PASS_WORDS);
    case TESTED: return has_cell || yes;
    case COUNT: return has_cell || number == 0;
    default: return has_cell || number == 1 || is_one_of(field, PASS_WORDS);
    }
}

#endif

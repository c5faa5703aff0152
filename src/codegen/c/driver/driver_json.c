#include "driver_json.h"

#include <stdio.h>
#include <string.h>

/* printf would take longer than most repairs do, so lines are put together here. */
static char buffer[1 << 16];
static size_t held;

bool json_flush(void)
{
    fwrite(buffer, 1, held, stdout);
    held = 0;
    return fflush(stdout) == 0 && !ferror(stdout);
}

/* For short pieces only. */
static inline void put_bytes(const char *bytes, size_t length)
{
    if (held + length > sizeof buffer) json_flush();
    memcpy(buffer + held, bytes, length);
    held += length;
}

static inline void put(const char *piece)
{
    put_bytes(piece, strlen(piece));
}

static inline void put_byte(unsigned byte)
{
    char c = (char)byte;
    put_bytes(&c, 1);
}

static void put_number(int32_t number)
{
    size_t length = 1;
    for (int32_t rest = number; rest >= 10; rest /= 10) length++;
    if (held + length > sizeof buffer) json_flush();
    held += length;
    for (char *at = buffer + held; length > 0; length--, number /= 10) *--at = (char)('0' + number % 10);
}

static bool is_utf8(text name)
{
    static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char *at = (const unsigned char *)name.start, *end = at + name.length;
    while (at < end) {
        uint32_t code = *at++;
        int more = code >= 0xF0 ? 3 : code >= 0xE0 ? 2 : 1;
        if (code < 0x80) continue;
        if (code < 0xC0 || code >= 0xF8 || end - at < more) return false;
        code &= 0x3Fu >> more;
        for (int left = more; left > 0; left--) {
            if ((*at & 0xC0) != 0x80) return false;
            code = code << 6 | (*at++ & 0x3Fu);
        }
        if (code < least[more] || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000)) return false;
    }
    return true;
}

static void put_windows_1252(unsigned byte)
{
    static const uint16_t from_0x80[32] = {
        0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178,
    };
    unsigned code = byte < 0xA0 ? from_0x80[byte - 0x80] : byte;
    if (code >= 0x800) put_byte(0xE0 | code >> 12);
    put_byte(code >= 0x800 ? 0x80 | (code >> 6 & 0x3F) : 0xC0 | code >> 6);
    put_byte(0x80 | (code & 0x3F));
}

/* A name that is not UTF-8 is taken as Windows-1252. The reader lets no control character through but the tab. */
static void put_name(text name)
{
    bool utf8 = is_utf8(name);
    for (size_t at = 0; at < name.length; at++) {
        unsigned byte = (unsigned char)name.start[at];
        if (byte == '"' || byte == '\\' || byte == '\t') put("\\");
        if (byte >= 0x80 && !utf8) put_windows_1252(byte);
        else put_byte(byte == '\t' ? 't' : byte);
    }
}

/* The same few names fill most of the output, so each is looked over for escapes only once. */
static void put_block(int32_t block)
{
    static const char plain[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_.[]";
    static unsigned char plain_length[RESPARE_BLOCK_COUNT];
    const char *name = respare_blocks[block].name;
    if (!plain_length[block]) {
        size_t length = strlen(name);
        if (length > 255 || strspn(name, plain) < length) {
            put_name((text){name, length});
            return;
        }
        plain_length[block] = (unsigned char)length;
    }
    put_bytes(name, plain_length[block]);
}

static void put_cell(const respare_repair *at)
{
    put("\"memory\":\"");
    put_block(at->memory);
    put("\",\"row\":");
    put_number(at->row);
    put(",\"col\":");
    put_number(at->col);
}

/* Closes the list before it and opens its own, unless it has no cells. */
static void put_cells_left(const char *opening, const respare_repair *cells, int32_t count)
{
    for (int32_t at = 0; at < count; at++) {
        put(at > 0 ? ",{" : opening);
        put_cell(&cells[at]);
        put("}");
    }
}

static void put_coordinate(const char *key, int32_t number)
{
    put(key);
    if (number < 0) put("-");
    put_number(number < 0 ? -number : number);
}

static void put_text(const char *opening, text value)
{
    if (value.length == 0) return;
    put(opening);
    put_name(value);
    put("\"");
}

#ifdef RESPARE_FUSE_BITS
#include "driver_fuse_output.h"
#endif

void json_print(text die_name, const outcome *result, const respare_repair *repairs)
{
    static const char *const statuses[] = {"good", "repaired", "unrepairable", "unsolved"};
    static const char *const measures[] = {"", "ecc", "weak", "cost"};
    put("{\"die\":\"");
    put_name(die_name);
    put("\"");
    put_text(",\"lot\":\"", result->from.lot);
    put_text(",\"wafer\":\"", result->from.wafer);
    if (result->from.placed) {
        put_coordinate(",\"x\":", result->from.x);
        put_coordinate(",\"y\":", result->from.y);
    }
    put(",\"status\":\"");
    put(statuses[result->status]);
    if (result->status != RESPARE_GOOD && result->status != RESPARE_REPAIRED) {
        put("\",\"optimal\":false,\"cost\":null,\"repairs\":[]}\n");
        return;
    }
    put(result->optimal || result->status == RESPARE_GOOD ? "\",\"optimal\":true" : "\",\"optimal\":false");
    put(",\"cost\":");
    put_number(result->cost);
    if (result->bound_on) {
        put(",\"bound\":");
        put_number(result->bound);
        put(",\"boundOn\":\"");
        put(measures[result->bound_on]);
        put("\"");
    }
    put(",\"repairs\":[");
    for (int32_t at = 0; at < result->repair_count; at++) {
        const respare_repair *repair = &repairs[at];
        if (at > 0) put(",");
        put("{\"spare\":\"");
        put_block(repair->spare);
        put("\",\"index\":");
        put_number(repair->index);
        put(",");
        put_cell(repair);
        if (repair->shape) put_text(",\"shape\":\"", (text){repair->shape, strlen(repair->shape)});
        put("}");
    }
    put_cells_left("],\"ecc\":[{", repairs + result->repair_count, result->ecc_count);
    put_cells_left("],\"weak\":[{", repairs + result->repair_count + result->ecc_count, result->weak_count);
    put("]");
#ifdef RESPARE_FUSE_BITS
    put_image(die_name, result, repairs);
#endif
    put("}\n");
}

/* Decodes each line as a fuse image. Prints the repairs and their image, or the status, the place and the message. */
#include <stdio.h>
#include <string.h>

#include "repair.h"

int main(void)
{
    static char line[RESPARE_FUSE_BITS + 8], again[RESPARE_FUSE_BITS + 1];
    static respare_repair repairs[RESPARE_MAX_REPAIRS];
    while (fgets(line, sizeof line, stdin)) {
        respare_fuse_problem problem;
        size_t count;
        line[strcspn(line, "\n")] = '\0';
        respare_fuse_status status = respare_decode_fuses(line, NULL, 0, repairs, &count, &problem);
        if (!status) status = respare_encode_fuses(repairs, count / 2, repairs + count / 2, count - count / 2, again, &problem);
        if (status) {
            printf("%d %ld %s\n", (int)status, (long)problem.at, problem.message);
            continue;
        }
        for (const respare_repair *at = repairs; at < repairs + count; at++) {
            printf("%s,%ld,%s,%ld,%ld,%s ", respare_blocks[at->spare].name, (long)at->index, respare_blocks[at->memory].name,
                   (long)at->row, (long)at->col, at->shape ? at->shape : "");
        }
        puts(strcmp(again, line) == 0 ? "same" : "changed");
    }
    return 0;
}

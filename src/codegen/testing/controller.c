/* Drives an on-chip analyser a fault at a time. It reads rows and columns, with -1 -1 after each die. */
#include <stdio.h>

#include "analyser.h"

int main(void)
{
    static analyser a;
    int row, col;
    analyser_begin(&a, MAX_ROWS, MAX_COLUMNS, ROW);
    while (scanf("%d %d", &row, &col) == 2) {
        if (row >= 0) {
            analyser_add(&a, (fault){{row, col}});
            continue;
        }
        effort work = {0, UINT64_MAX, 0};
        const int repaired = analyser_finish(&a, &work) <= FEASIBLE;
        for (int at = 0; repaired && at < a.repair.count; at++) {
            printf("%c%d ", a.repair.lines[at].kind == ROW ? 'R' : 'C', (int)a.repair.lines[at].address);
        }
        printf("%d\n", (int)work.backtracks);
        analyser_begin(&a, MAX_ROWS, MAX_COLUMNS, ROW);
    }
    return 0;
}

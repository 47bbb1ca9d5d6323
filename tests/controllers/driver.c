/* Reads events by number, or -1 for a reset. After each it prints whether the step was taken, and
 * the grade of every event and of one that the controller does not know. */

#include <stdio.h>

#include "cell.h"

int main(void)
{
    cell_controller controller;
    int order;
    while (scanf("%d", &order) == 1) {
        bool is_taken = true;
        if (order < 0) {
            cell_reset(&controller);
        } else {
            is_taken = cell_step(&controller, (cell_event)order);
        }
        printf("%d", is_taken);
        for (int event = 0; event <= CELL_EVENTS; event++) {
            printf(" %lu", (unsigned long)cell_grade(&controller, (cell_event)event));
        }
        putchar('\n');
    }
    return 0;
}

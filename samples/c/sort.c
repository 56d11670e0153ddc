// Quicksort, with the order given by a function.
#include <stdbool.h>
#include <stdio.h>

static void swap(int *a, int *b) {
    int saved = *a;
    *a = *b;
    *b = saved;
}

// Moves the last value to its final place, with all that come before it to its left.
static size_t partition(int values[], size_t count, bool (*before)(int, int)) {
    int *pivot = &values[count - 1];
    size_t placed = 0;
    for (int *next = values; next < pivot; next++)
        if (before(*next, *pivot))
            swap(next, &values[placed++]);
    swap(pivot, &values[placed]);
    return placed;
}

static void sort(int values[], size_t count, bool (*before)(int, int)) {
    if (count < 2)
        return;
    size_t middle = partition(values, count, before);
    sort(values, middle, before);
    sort(values + middle + 1, count - middle - 1, before);
}

static bool less(int a, int b) { return a < b; }

int main(void) {
    int values[] = {31, -4, 15, 9, 26, 5, 35, 8};
    size_t count = sizeof values / sizeof values[0];
    sort(values, count, less);
    for (size_t i = 0; i < count; i++)
        printf("%d%c", values[i], i + 1 < count ? ' ' : '\n');
    return 0;
}

#include <stdio.h>

int grid[2][3] = {{1, 2, 3}, {4}}, flat[][2] = {1, 2, 3, 4, {5}, 6}, *corner = &grid[1][0];
short cube[2][3][4];
char names[][4] = {"ab", "cdef", {'g'}, {"h"}}, *words[] = {"x\ty", "\"z\"\\" "\0w"};
extern int late[];

int trace(int m[][3], int n) { return n ? m[n - 1][n - 1] + trace(m, n - 1) : 0; }
void swap(int *a, int *b) { int saved = *a; *a = *b; *b = saved; }
int *last(int values[static 2]) { return values + 1; }

int main(void) {
    for (int i = 0; i < 24; i++) cube[i / 12][i / 4 % 3][i % 4] = i * 3000;
    printf("%d %d %d %d\n", cube[1][2][3], **cube[1], trace(grid, 2), *corner);
    printf("%lu %d %d %d %d\n", sizeof flat, flat[1][1], flat[2][1], flat[3][0], late[1]);
    printf("%s %c %s %s %s %s %c\n", names[0], names[1][3], names[2], names[3], words[0], words[1], words[1][5]);
    for (int round = 0; round < 2; round++) {
        int a[4] = {round, 7}, *p = a, (*row)[3] = grid, one = {1};
        char text[6] = "hi";
        printf("%d %d %d %d\n", a[0], 1[a], a[3], text[5]);
        a[3] = text[5] = 9;
        *p++ += 5;
        swap(p, one + p);
        p += 2;
        row++;
        printf("%d %d %d %ld %d %d %d\n", *a, *last(a), p[-1], a - p, p > a, **row, p != NULL);
    }
    return 0;
}

int late[] = {8, 9};

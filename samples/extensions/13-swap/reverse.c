#include <stdio.h>

int main(void) {
    char word[] = "stressed";
    for (int low = 0, high = 7; low < high;)
        swap(word[low++], word[high--]);
    puts(word);

    struct point { int x, y; } old = {1, 2}, left = {3, 4};
    swap(old, left);
    printf("%d %d %d %d\n", old.x, old.y, left.x, left.y);
    return 0;
}

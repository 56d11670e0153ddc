#include <stdio.h>

let count = 3;

int main(void) {
    let marks = (int[]){4, 5, 8};
    let total = 0.0;
    for (let i = 0; i < count; i++)
        total += marks[i];
    {
        let total = "an inner name hides an outer one";
        puts(total);
    }
    printf("%.2f\n", total / count);
    return 0;
}

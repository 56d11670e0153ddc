int matrix[3][3];

trace() {
    int i;
    int sum;
    for (i = 0; i < 3; i = i + 1) sum = sum + matrix[i][i];
    return sum;
}

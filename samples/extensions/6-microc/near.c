bool is_near(float a, float b) {
    float gap;
    gap = a - b;
    return -1.0e-6 < gap && gap < 1.0e-6;
}

void stop(bool now) {
    if (now == true) return;
}

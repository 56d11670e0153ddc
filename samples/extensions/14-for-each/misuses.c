int primes[] = {2, 3, 5, 7};

int after_the_loop(void) {
    for (prime in primes) {}
    return prime;    //~ error E0201
}

void not_arrays(int *pointer, int number) {
    for (n in pointer) {}    //~ error E0309
    for (n in number) {}    //~ error E0403
}

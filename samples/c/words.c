// Reverses the order of a sentence's words in place: first the whole text, then each word.
#include <stdio.h>

static void reverse(char *first, char *end) {
    while (end - first > 1) {
        char saved = *first;
        *first++ = *--end;
        *end = saved;
    }
}

static char *find(char *text, char wanted) {
    while (*text != wanted && *text != '\0')
        ++text;
    return text;
}

static void reverse_words(char *text) {
    reverse(text, find(text, '\0'));
    char *end;
    do {
        end = find(text, ' ');
        reverse(text, end);
        text = end + 1;
    } while (*end != '\0');
}

int main(void) {
    char sentence[] = "derivation rightmost "
                      "the find parsers LR";
    reverse_words(sentence);
    puts(sentence);
    return 0;
}

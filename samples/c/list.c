// A linked list that is kept in order, then reversed.
#include <stdio.h>
#include <stdlib.h>

struct node {
    int value;
    struct node *next;
};

// `link` points at the pointer that must change, so the head needs no case of its own.
static void insert(struct node **link, int value) {
    while (*link != NULL && (*link)->value < value)
        link = &(*link)->next;
    struct node *node = malloc(sizeof *node);
    if (node == NULL)
        exit(EXIT_FAILURE);
    *node = (struct node){.value = value, .next = *link};
    *link = node;
}

static struct node *reversed(struct node *list) {
    struct node *done = NULL;
    while (list != NULL) {
        struct node *rest = list->next;
        list->next = done;
        done = list;
        list = rest;
    }
    return done;
}

int main(void) {
    struct node *list = NULL;
    for (int i = 1; i <= 6; i++)
        insert(&list, i * 5 % 7);
    list = reversed(list);
    for (struct node *next; list != NULL; list = next) {
        printf("%d\n", list->value);
        next = list->next;
        free(list);
    }
    return 0;
}

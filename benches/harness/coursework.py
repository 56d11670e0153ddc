"""Small programs such as a first course in C sets, made from a fixed seed. Each uses the standard headers that it includes."""
from random import Random
from string import Template

from .inputs import ADJECTIVES, NOUNS, PROSE

# By header: a function that needs it, and the lines of `main` that call the function.
EXERCISES = {
    "stdlib.h": ("""static int sum_squares(int $count) {
    int *$name = malloc($count * sizeof *$name);
    int sum = 0;
    if ($name == NULL) exit(EXIT_FAILURE);
    for (int i = 0; i < $count; i++) {
        $name[i] = i * i + rand() % $number;
        sum += $name[i];
    }
    free($name);
    return sum;
}""", """    printf("The sum is %d\\n", sum_squares(n));"""),
    "string.h": ("""static void reverse(char *$name) {
    size_t $count = strlen($name);
    for (size_t i = 0; i < $count / 2; i++) {
        char kept = $name[i];
        $name[i] = $name[$count - 1 - i];
        $name[$count - 1 - i] = kept;
    }
}""", """    if (strcmp(line, "quit") != 0) {
        reverse(line);
        puts(line);
    }"""),
    "ctype.h": ("""static void encipher(char $name[], int $count) {
    for (int i = 0; $name[i] != '\\0'; i++) {
        if (isupper((unsigned char)$name[i])) {
            $name[i] = 'A' + ($name[i] - 'A' + $count) % 26;
        } else if (islower((unsigned char)$name[i])) {
            $name[i] = 'a' + ($name[i] - 'a' + $count) % 26;
        }
    }
}""", """    encipher(line, n + $number);
    printf("ciphertext: %s\\n", line);"""),
    "math.h": ("""typedef struct {
    double x, y;
} Point;

static double distance(Point $name, Point other) {
    return sqrt(pow($name.x - other.x, 2) + pow($name.y - other.y, 2));
}""", """    Point here = {n, $number.5}, origin = {0, 0};
    printf("%.2f away\\n", distance(here, origin));"""),
    "stdbool.h": ("""static bool is_prime(int $name) {
    for (int $count = 2; $count * $count <= $name; $count++) {
        if ($name % $count == 0) return false;
    }
    return $name > 1;
}""", """    while (!is_prime(n)) n++;
    printf("%d is prime\\n", n);"""),
    "assert.h": ("""static long factorial(int $count) {
    assert($count >= 0);
    return $count == 0 ? 1 : $count * factorial($count - 1);
}""", """    printf("%ld\\n", factorial(n % $number));"""),
}

PROGRAM = """// $comment
#include <stdio.h>
{includes}

#define LINE_LENGTH {length}

{functions}

int main(void) {{
    char line[LINE_LENGTH];
    int n;
    printf("A word and a number: ");
    if (scanf("%63s %d", line, &n) != 2) {{
        fprintf(stderr, "$comment\\n");
        return 1;
    }}
{calls}
    return 0;
}}
"""


def programs(count: int) -> list[str]:
    random = Random(5)

    def program() -> str:
        headers = random.sample(list(EXERCISES), random.randint(1, 3))
        functions, calls = zip(*(EXERCISES[header] for header in headers))
        text = PROGRAM.format(includes="\n".join(f"#include <{header}>" for header in headers), length=random.randrange(64, 999),
                              functions="\n\n".join(functions), calls="\n".join(calls))
        return Template(text).substitute(name=random.choice(NOUNS), count=random.choice(ADJECTIVES),
                                         number=random.randrange(2, 20), comment=" ".join(random.choices(PROSE, k=8)))

    return [program() for _ in range(count)]

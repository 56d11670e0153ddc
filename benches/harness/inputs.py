"""The inputs, made from a fixed seed."""
from collections.abc import Callable
from random import Random

SHORT_NAMES = "a b c d i j m n p q x y lo hi mid sum row col top size step best next depth carry scale output".split()
NOUNS = ("buffer length cursor record entry bucket header offset weight column window segment packet request "
         "element capacity checksum threshold position").split()
ADJECTIVES = "current previous total maximum pending first last scaled remaining expected".split()
PROSE = ("the a of to is when before after each must not never keeps holds returns caller table list empty full "
         "value index so that it we because otherwise already still once overflow").split()


def fill(megabytes: float, head: str, piece: Callable[[], str]) -> str:
    pieces, size = [head], len(head)
    while size < megabytes * 1e6:
        pieces.append(piece())
        size += len(pieces[-1])
    return "".join(pieces)


def indent(lines: list[str]) -> list[str]:
    return ["    " + line for line in lines]


class Simplified:
    """Functions of simplified C, which are valid C89 too: short names, and dense expressions of no fixed pattern."""

    OPERATORS = ["+", "-", "*", "/", "<", ">", "<=", ">=", "==", "!="]
    WEIGHTS = [4, 3, 3, 1, 1, 1, 1, 1, 1, 1]

    def __init__(self) -> None:
        self.random = Random(7)
        self.arities: list[int] = []
        self.variables: list[str] = []

    def operand(self, budget: int) -> str:
        form = self.random.choices(["name", "number", "group", "call"], [11, 5, 2, 2])[0]
        if form == "group" and budget > 1:
            return f"({self.expression(budget - 1)})"
        if form == "call" and budget > 1 and self.arities:
            callee = self.random.randrange(len(self.arities))
            return f"step{callee}({', '.join(self.expression(budget - 2) for _ in range(self.arities[callee]))})"
        return str(self.random.randrange(1, 300)) if form == "number" else self.random.choice(self.variables)

    def expression(self, budget: int) -> str:
        text = self.operand(budget)
        for operator in self.random.choices(self.OPERATORS, self.WEIGHTS, k=self.random.randint(0, budget)):
            text += f" {operator} {self.operand(budget)}"
        return text

    def statements(self, depth: int) -> list[str]:
        return indent([line for _ in range(self.random.randint(1, 6 - depth)) for line in self.statement(depth)])

    def statement(self, depth: int) -> list[str]:
        forms = ["assign", "comment", "return"] + ["if", "else", "while", "for"] * (depth < 3)
        form = self.random.choices(forms, [10, 2, 1, 2, 1, 1, 1][:len(forms)])[0]
        name = self.random.choice(self.variables)
        if form == "return":
            return [f"return {self.expression(2)};"]
        if form in ("assign", "comment"):
            comment = [f"/* {' '.join(self.random.choices(PROSE, k=7))} */"] * (form == "comment")
            return [*comment, f"{name} = {self.expression(3)};"]
        condition = self.expression(2)
        head = {"for": f"for ({name} = 1; {condition}; {name} = {name} * 2)", "while": f"while ({condition})"}
        otherwise = ["} else {", *self.statements(depth + 1)] if form == "else" else []
        return [head.get(form, f"if ({condition})") + " {", *self.statements(depth + 1), *otherwise, "}"]

    def function(self) -> str:
        arity = self.random.randint(1, 3)
        self.variables = self.random.sample(SHORT_NAMES, arity + self.random.randint(1, 3))
        lines = [f"step{len(self.arities)}({', '.join(self.variables[:arity])}) {{",
                 *indent([f"int {name};" for name in self.variables[arity:]]),
                 *self.statements(0), f"    return {self.expression(1)};", "}", "", ""]
        self.arities.append(arity)
        return "\n".join(lines)


class Realistic:
    """C as people write it: types, pointers and structures, long names, comments and strings."""

    HEAD = "int printf(const char *format, ...);\nenum status { STATUS_OK, STATUS_EMPTY, STATUS_FULL = 0x10 };\n\n"

    def __init__(self) -> None:
        self.random = Random(11)
        self.count = 0
        self.members: list[str] = []
        self.variables: list[str] = []
        self.callees: list[str] = []

    def names(self, count: int) -> list[str]:
        return [f"{self.random.choice(ADJECTIVES)}_{noun}" for noun in self.random.sample(NOUNS, count)]

    def prose(self, least: int, most: int) -> str:
        return " ".join(self.random.choices(PROSE + NOUNS, k=self.random.randint(least, most)))

    def place(self) -> str:
        variable, member = self.random.choice(self.variables), self.random.choice(self.members)
        return self.random.choice([variable, variable, variable, f"self->{member}", f"self->slots[{variable} & 15]"])

    def value(self, budget: int = 2) -> str:
        forms: list[Callable[[], str]] = [self.place, self.place, lambda: str(self.random.randrange(1, 100))]
        if budget:
            forms += [lambda: f"{self.value(budget - 1)} {self.random.choice('++--*|')} {self.value(budget - 1)}"] * 3
            forms.append(lambda: self.random.choice([
                f"({self.place()} >> 2)", f"(int)(0.75 * {self.place()})", "(int)sizeof(long)", "label[0] - 'a'",
                f"({self.condition()} ? {self.place()} : 0)"]))
        return self.random.choice(forms)()

    def condition(self) -> str:
        comparison = f"{self.place()} {self.random.choice(['<', '>=', '==', '!='])} {self.value(0)}"
        return comparison + self.random.choice(["", "", "", " && self->next", " || !*label"])

    def block(self, head: str, depth: int) -> list[str]:
        body = [line for _ in range(self.random.randint(1, 6 - 2 * depth)) for line in self.statement(depth + 1)]
        return [head + " {", *indent(body), "}"]

    def statement(self, depth: int) -> list[str]:
        forms: list[Callable[[], list[str]]] = [
            lambda: [f"{self.place()} = {self.value()};"],
            lambda: [f"{self.place()} {self.random.choice(['+=', '-=', '^='])} {self.value()};"],
            lambda: [f"// {self.prose(4, 11)}", f"{self.place()}++;"],
            lambda: [f'printf("{self.prose(2, 7)}: %d in %s\\n", {self.place()}, label);'],
            lambda: [f"if ({self.condition()}) return {self.random.choice(['STATUS_FULL', *self.callees])};"],
        ]
        if depth < 3:
            forms += [
                lambda: self.block(f"if ({self.condition()})", depth),
                lambda: self.block(self.random.choice([
                    f"while ({self.condition()})", f"for (int index = 0; index < {self.place()}; ++index)"]), depth),
            ]
        return self.random.choice(forms)()

    def function(self, record: str, name: str) -> list[str]:
        self.variables = self.names(self.random.randint(2, 4))
        head, *body = self.block(f"int {name}(struct {record} *self, const char *label, int {self.variables[0]})", 0)
        declared = [f"int {variable} = {self.random.randrange(8)};" for variable in self.variables[1:]]
        self.callees.append(f"{name}(self->next, label, 1)")
        comment = ["/*", *(f" * {self.prose(8, 13)}" for _ in range(self.random.randint(1, 3))), " */"]
        return [*comment, head, *indent(declared), *body[:-1], "    return STATUS_OK;", "}", ""]

    def module(self) -> str:
        self.count += 1
        record = f"{self.random.choice(NOUNS)}_{self.count}"
        self.members, self.callees = self.names(self.random.randint(2, 5)), []
        members = [f"int {member}; /* {self.prose(3, 7)} */" for member in self.members]
        lines = [f"struct {record} {{", *indent([*members, "int slots[16];", f"struct {record} *next;"]), "};", ""]
        for verb in self.random.sample(["update", "resize", "validate", "flush", "merge"], 3):
            lines += self.function(record, f"{verb}_{record}")
        return "\n".join(lines) + "\n"


class WithMacros(Realistic):
    """The same, where each module defines macros of its own, under a condition, and most lines use one."""

    HEAD = Realistic.HEAD + """#include <limits.h>
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define CLAMP(value, high) MAX(0, MIN(value, high))
#define STATUS(name) STATUS_##name
#define TRACE(value) do { printf("%s is %d\\n", #value, (value)); } while (0)
#define REQUIRE(test, ...) do { if (!(test)) { printf(__VA_ARGS__); return STATUS(EMPTY); } } while (0)

"""

    def value(self, budget: int = 2) -> str:
        plain, limit = super().value(budget), f"LIMIT_{self.count}"
        return self.random.choice([plain] * 8 + [limit, f"SLOT_{self.count}({plain})", f"CLAMP({self.place()}, {limit})"])

    def statement(self, depth: int) -> list[str]:
        if self.random.random() < 0.8:
            return super().statement(depth)
        return [self.random.choice([f"TRACE({self.place()});", f'REQUIRE({self.condition()}, "bad %s", label);'])]

    def module(self) -> str:
        text, limit = super().module(), f"LIMIT_{self.count}"
        return "\n".join([f"#if INT_MAX > 32767 && !defined({limit})", f"#define {limit} {self.random.randrange(16, 999)}", "#endif",
                          f"#define SLOT_{self.count}(index) self->slots[(index) % {limit} & 15]", text])


def with_macros(megabytes: float) -> str:
    return fill(megabytes, WithMacros.HEAD, WithMacros().module)


def with_slips(text: str, length: int, slips: int) -> str:
    """About `length` lines of a program, with `slips` semicolons left out at even distances."""
    lines = text.splitlines(keepends=True)
    lines = lines[:lines.index("}\n", length) + 1]
    statements = [index for index, line in enumerate(lines) if line.startswith(" ") and line.endswith(";\n")]
    for slip in range(slips):
        index = statements[(2 * slip + 1) * len(statements) // (2 * slips)]
        lines[index] = lines[index].removesuffix(";\n") + "\n"
    return "".join(lines)


def simplified(megabytes: float) -> str:
    return fill(megabytes, "", Simplified().function)


def realistic(megabytes: float) -> str:
    return fill(megabytes, Realistic.HEAD, Realistic().module)


def large_grammar() -> str:
    """A yacc grammar like a large query language's: hundreds of commands, and keywords that are names as well."""
    random = Random(3)
    words, marks, operators = ([f"{prefix}{index}" for index in range(count)]
                               for prefix, count in (("WORD", 420), ("MARK", 90), ("OP", 20)))
    rules = {
        "script": ["command", "script ';' command"],
        "command": [f"command{index}" for index in range(320)],
        "word": ["ID", *words],
        "column": ["word", "column '.' word"],
        "values": ["value", "values ',' value"],
        "value": ["NUM", "column", "column '(' values ')'", "'(' value ')'", *(f"value {op} value" for op in operators)],
    }
    for index in range(320):
        rules[f"clause{index}"] = ["%empty", *(f"{mark} {random.choice(['', 'word', 'value'])}"
                                               for mark in random.sample(marks[:45], 2))]
        parts = ["word", "column", "value", "values", f"clause{index}"]
        rules[f"command{index}"] = [
            f"{words[index]} {word} {random.choice(marks[45:])} {part}"
            for word, part in zip(random.sample(words, 3), [parts[-1], *random.choices(parts, k=2)])]
    declarations = [f"%token ID NUM {' '.join(words + marks)}", *(f"%left {op}" for op in operators), "%%"]
    return "\n".join(declarations + [f"{head}: {' | '.join(bodies)} ;" for head, bodies in rules.items()]) + "\n"

// An LR state with its items, and between its neighbours.

/**
 * @typedef {object} State
 * @property {number | null} symbol The symbol on the edges to it.
 * @property {number} kernel How many of its items are in the kernel.
 * @property {number} items A list of items.
 * @property {number} lookaheads A list with a lookahead set for each item.
 * @property {number} next A list of states.
 * @property {number[]} conflicts
 *
 * @typedef {object} AutomatonData All that states share is stored once, and referred to by position.
 * @property {State[]} states
 * @property {string[]} texts Symbols and lookahead sets.
 * @property {[string, number][]} items An item's text, and its production's number or 0.
 * @property {number[][]} lists
 */

/** @type {AutomatonData} */
const automaton = data.automaton;

/** A closure with more items than this shows its lookaheads only when pointed at. */
const BUSY_CLOSURE = 16;

/** @param {number} number */
function stateCard(number) {
  const { kernel, items, lookaheads, conflicts } = automaton.states[number];
  const isBusy = automaton.lists[items].length - kernel > BUSY_CLOSURE;
  const lines = automaton.lists[items].map((item, position) => {
    const [text, production] = automaton.items[item];
    const set = automaton.texts[automaton.lists[lookaheads][position]];
    const line = make("li", position < kernel ? {} : { class: "faint", title: set });
    line.append(production ? make("a", { href: `#rule-${production}` }, [text]) : text);
    if (set && (position < kernel || !isBusy)) line.append(" ", make("span", { class: "lookaheads" }, [set]));
    return line;
  });
  const links = conflicts.map((conflict) => make("a", { href: `#conflict-${conflict}`, class: "bad" }, [`conflict ${conflict}`]));
  return make("div", { class: conflicts.length ? "state conflict" : "state" }, [
    make("b", {}, [make("a", { href: `#state-${number}` }, [`State ${number}`])]),
    make("ul", {}, lines),
    make("p", {}, [make("a", { href: `#cell-${number}` }, ["row in the table"]), ...links]),
  ]);
}

/** @param {number} number */
function neighbourLink(number) {
  const { items, conflicts } = automaton.states[number];
  const [title] = automaton.items[automaton.lists[items][0]];
  const attributes = { href: `#state-${number}`, title, class: conflicts.length ? "conflict" : "" };
  return make("a", attributes, [make("b", {}, [String(number)]), ` ${title}`]);
}

/** @param {number} number */
function showNeighbourhood(number) {
  const symbolOf = (/** @type {number} */ state) => automaton.texts[automaton.states[state].symbol ?? -1];
  const after = (/** @type {number} */ state) => automaton.lists[automaton.states[state].next];
  const next = after(number);
  const previous = [...automaton.states.keys()].filter((state) => after(state).includes(number));
  const left = make("div", { class: "side before" }, [
    make("h3", {}, [previous.length ? `Reached on ${symbolOf(number)} from` : "A start state"]),
    make("ul", {}, previous.map((state) => make("li", {}, [neighbourLink(state), make("span", { class: "wire" })]))),
  ]);
  const right = make("div", { class: "side after" }, [
    make("h3", {}, [next.length ? "Goes to" : "No edge leaves it"]),
    make("ul", {}, next.map((state) => make("li", {}, [make("span", { class: "wire" }, [symbolOf(state)]), neighbourLink(state)]))),
  ]);
  right.style.setProperty("--widest", String(Math.max(1, ...next.map((state) => symbolOf(state).length))));
  byId("neighbourhood").replaceChildren(make("div", { class: "neighbours" }, [left, stateCard(number), right]));
  byId("neighbourhood").scrollTop = 0;
  /** @type {HTMLInputElement} */ (byId("state-number")).valueAsNumber = number;
}

/** Lights a state in the whole picture, if there is one. @param {number} number */
function lightState(number) {
  const vertices = all(`#automaton [data-vertex="${number}"]`);
  light(byId("automaton"), "lit", vertices);
  reveal(vertices[0]);
}

function setUpStates() {
  const field = make("input", { id: "state-number", type: "number", min: "0", max: String(automaton.states.length - 1) });
  field.oninput = () => {
    const number = /** @type {HTMLInputElement} */ (field).valueAsNumber;
    if (!automaton.states[number]) return;
    showNeighbourhood(number);
    lightState(number);
  };
  // Every state's link leads here, so the browser does the scrolling and keeps the history.
  const anchors = automaton.states.map((_, number) => make("span", { id: `state-${number}` }));
  byId("neighbourhood").before(make("div", {}, anchors), make("div", { class: "bar screen" }, [make("label", {}, ["Show state ", field])]));
  showNeighbourhood(0);
}

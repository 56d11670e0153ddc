// Replays a parse. Every step was recorded from the Rust driver: nothing here parses.

/**
 * @typedef {{ text: string, name: string, span: Span, inserted?: boolean }} TraceToken
 *
 * @typedef {object} TraceStep
 * @property {number} top The top of its stack, in `entries`.
 * @property {number} position The next token that is neither read nor edited.
 * @property {TraceToken[]} edited The tokens that a repair put before it.
 * @property {string} action
 * @property {string | null} link
 * @property {string} note
 * @property {string} tone
 * @property {boolean} deletes
 * @property {number} handle How many entries of the stack the action uses.
 * @property {[number, number | null] | null} cell
 *
 * @typedef {object} TraceData
 * @property {TraceStep[]} steps
 * @property {TraceToken[]} tokens The last is the end of input.
 * @property {[string, number | null, number | null][]} entries A symbol, its state, and the entry below it.
 * @property {number[]} births By node: the first step that has it.
 * @property {Span[]} spans By node.
 */

/** @type {TraceData} */
const trace = data.trace;

/** More tokens than this would not be seen without scrolling. */
const SHOWN_TOKENS = 200;

/** @param {TraceStep} step */
function showStack({ top, handle }) {
  const chips = [];
  for (let entry = top; entry >= 0; entry = trace.entries[entry][2] ?? -1) {
    const [symbol, state] = trace.entries[entry];
    const link = state === null ? [] : [make("a", { href: `#state-${state}` }, [String(state)])];
    chips.push(make("span", { class: chips.length < handle ? "chip lit" : "chip" }, [make("span", {}, [symbol]), ...link]));
  }
  byId("stack").replaceChildren(...chips.reverse());
  byId("stack").scrollLeft = byId("stack").scrollWidth;
}

/** @param {TraceStep} step */
function showInput({ position, edited, deletes }) {
  const chip = (/** @type {Omit<TraceToken, "span">} */ { text, name, inserted }) =>
    make("span", { class: inserted ? "chip inserted" : "chip" }, [
      make("span", {}, [text]),
      ...(name ? [make("span", { class: "faint" }, [name])] : []),
    ]);
  const chips = [...edited, ...trace.tokens.slice(position, position + SHOWN_TOKENS)].map(chip);
  if (position + SHOWN_TOKENS < trace.tokens.length) chips.push(chip({ text: "…", name: "" }));
  chips[0].classList.add("lit");
  chips[edited.length].classList.toggle("deleted", deletes);
  byId("input").replaceChildren(...chips);
}

/** Returns the function that shows the tree as it is at a step. */
function growingTree() {
  const nodes = all("#tree [data-vertex]");
  const edges = all("#tree [data-from]").map((edge) => {
    return { edge, birth: Math.max(trace.births[Number(edge.dataset.from)], trace.births[Number(edge.dataset.to)]) };
  });
  return (/** @type {number} */ step) => {
    nodes.forEach((node, index) => node.classList.toggle("unborn", trace.births[index] > step));
    for (const { edge, birth } of edges) edge.classList.toggle("unborn", birth > step);
    light(byId("tree"), "lit", nodes.filter((_, index) => trace.births[index] === step));
    const latest = trace.births.reduce((latest, birth) => (birth <= step ? Math.max(latest, birth) : latest), 0);
    reveal(nodes[trace.births.indexOf(latest)]);
  };
}

function setUpTrace() {
  const table = new TableView(byId("trace-table"), "step-cell");
  const growTree = growingTree();
  let current = trace.steps[0];
  const lightLookahead = () => lightSource((current.edited[0] ?? trace.tokens[current.position]).span);
  setUpPointing(all("#tree .pane"), trace.spans, lightLookahead);
  setUpStepper(trace.steps.length, (number) => {
    current = trace.steps[number];
    const { action, link, note, tone, cell, top } = current;
    byId("action").className = tone;
    byId("action").replaceChildren(link ? make("a", { href: link }, [action]) : action, make("small", {}, [note]));
    showStack(current);
    showInput(current);
    growTree(number);
    lightLookahead();
    if (cell) reveal(table.point(...cell));
    else table.clear();
    const [, state] = trace.entries[top];
    if (state === null) return;
    byId("current-state").replaceChildren(stateCard(state));
    lightState(state);
  });
}

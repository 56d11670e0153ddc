// The source text, and the nodes that light their part of it.

/** @typedef {[number, number] | null} Span Offsets in bytes of UTF-8. */

const sourceBytes = new TextEncoder().encode(data.text);

/** @param {Span} span */
function lightSource(span) {
  if (!span) return byId("source").replaceChildren(data.text);
  /** @param {number} start @param {number} [end] */
  const text = (start, end) => new TextDecoder().decode(sourceBytes.subarray(start, end));
  const mark = make("mark", {}, span[0] < span[1] ? [text(...span)] : []);
  byId("source").replaceChildren(text(0, span[0]), mark, text(span[1]));
  reveal(mark);
}

/**
 * Lights a node's text when the pointer is on it, or when the up and down keys come to it.
 * @param {HTMLElement[]} panes Each shows the nodes, in preorder, as elements with `data-vertex`.
 * @param {Span[]} spans
 * @param {() => void} restore Called when no node is pointed at any more.
 */
function setUpPointing(panes, spans, restore) {
  const nodes = panes.map((pane) => all("[data-vertex]", pane));
  let pointed = -1;
  /** @param {number} node @param {HTMLElement} [still] The pane that must not move under the pointer. */
  const point = (node, still) => {
    if (node === pointed) return;
    panes.forEach((pane, index) => {
      nodes[index][pointed]?.classList.remove("pointed");
      nodes[index][node]?.classList.add("pointed");
      if (pane !== still) reveal(nodes[index][node]);
    });
    pointed = node;
    if (node < 0) restore();
    else lightSource(spans[node]);
  };
  panes.forEach((pane, index) => {
    pane.onpointermove = pane.onpointerdown = (event) => {
      const node = /** @type {Element} */ (event.target).closest("[data-vertex]");
      point(Number(node?.getAttribute("data-vertex") ?? -1), pane);
    };
    pane.onpointerleave = (event) => event.pointerType === "mouse" && point(-1);
    pane.onblur = () => point(-1);
    pane.onkeydown = (event) => {
      const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      if (!by || hasModifier(event)) return;
      event.preventDefault();
      let node = pointed + by;
      while (nodes[index][node]?.classList.contains("unborn")) node += by;
      if (nodes[index][node]) point(node);
    };
  });
}

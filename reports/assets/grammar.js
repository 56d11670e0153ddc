// The page of a grammar: sets up its parts, and follows links to states and cells.

const mainTable = data.table && new TableView(byId("whole-table"), "cell");

/** @param {string} hash */
function follow(hash) {
  const [kind, first, second] = hash.slice(1).split("-");
  if (kind === "state" && automaton?.states[Number(first)]) {
    showNeighbourhood(Number(first));
    lightState(Number(first));
    byId(`state-${Number(first)}`).scrollIntoView();
    byId("neighbourhood").focus({ preventScroll: true });
  } else if (kind === "cell" && data.table?.rows[Number(first)]) {
    const cell = mainTable.point(Number(first), data.table.columns[second] === undefined ? null : Number(second));
    byId("table").scrollIntoView();
    reveal(cell);
    mainTable.pane.focus({ preventScroll: true });
  }
}

if (automaton) setUpStates();
if (trace) setUpTrace();
addEventListener("hashchange", () => follow(location.hash));
// A link to the present address fires no `hashchange`, though the view may have moved on.
addEventListener("click", (event) => {
  const link = /** @type {Element} */ (event.target).closest("a");
  if (link?.getAttribute("href") === location.hash) setTimeout(() => follow(location.hash));
});
follow(location.hash);

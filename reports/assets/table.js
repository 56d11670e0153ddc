// The parsing table, LL or LR. A long one is shown a page at a time, without the columns that are empty there.

/**
 * @typedef {object} TableData
 * @property {"ll" | "lr"} kind
 * @property {string} corner
 * @property {string[]} columns
 * @property {number | null} firstGoto
 * @property {{ links: [string, string][], mark: string, note: string }[]} entries What cells hold: texts with targets.
 * @property {number[][]} columnSets
 * @property {[string, string, number[]][]} rows A label, its target, and pairs of an entry and the set of its columns.
 */

const WHOLE_TABLE_ROWS = 120;
const PAGE_ROWS = 25;

class TableView {
  /** @param {HTMLElement} root @param {string} prefix Starts the id of each cell. */
  constructor(root, prefix) {
    /** @type {TableData} */
    this.table = data.table;
    this.prefix = prefix;
    this.pageRows = this.table.rows.length > WHOLE_TABLE_ROWS ? PAGE_ROWS : WHOLE_TABLE_ROWS;
    this.first = 0;
    /** @type {number[]} */
    this.columns = [];
    this.pane = make("div", { class: "pane", tabindex: "0", role: "group", "aria-label": "Parsing table" });
    this.range = make("span", { class: "faint" });
    if (this.pageRows === PAGE_ROWS) root.append(this.pager());
    root.append(this.pane);
    this.showPage(0);
  }

  pager() {
    const buttons = Object.entries({ "← Earlier rows": -PAGE_ROWS, "Later rows →": PAGE_ROWS }).map(([text, by]) => {
      const button = make("button", { type: "button" }, [text]);
      button.onclick = () => this.table.rows[this.first + by] && this.showPage(this.first + by);
      return button;
    });
    return make("div", { class: "bar" }, [...buttons, this.range]);
  }

  /**
   * Lights a row, and a cell of it if there is a column. Returns what it lit.
   * @param {number} row @param {number | null} column
   */
  point(row, column) {
    const first = row - (row % this.pageRows);
    if (first !== this.first || (column !== null && !this.columns.includes(column))) this.showPage(first, column);
    const line = document.getElementById(`${this.prefix}-${row}`);
    const cell = document.getElementById(`${this.prefix}-${row}-${column}`);
    light(this.pane, "current", line ? [line] : []);
    light(this.pane, "lit", cell ? [cell] : line ? [line] : []);
    return cell ?? line?.firstElementChild;
  }

  clear() {
    for (const name of ["current", "lit"]) light(this.pane, name, []);
  }

  /** @param {number} first @param {number | null} kept A column to show even if it is empty. */
  showPage(first, kept = null) {
    const { kind, corner, columns, rows } = this.table;
    const page = rows.slice(first, first + this.pageRows).map(([, , pairs]) => this.cellsOf(pairs));
    const isShown = (/** @type {number} */ column) => column === kept || page.some((cells) => cells.has(column));
    this.first = first;
    this.columns = [...columns.keys()].filter((column) => rows.length === page.length || isShown(column));
    const headers = this.columns.map((column) => make("th", { scope: "col" }, [columns[column]]));
    const head = make("thead", {}, [this.row({}, make("th", { scope: "col" }, [corner]), headers)]);
    const body = make("tbody", {}, page.map((cells, offset) => this.bodyRow(first + offset, cells)));
    const table = make("table", { class: `parse-table ${kind}` }, [head, body]);
    const characters = this.columns.reduce((sum, column) => sum + Math.max(kind === "ll" ? 14 : 3, columns[column].length) + 2, 8);
    table.style.setProperty("--print-zoom", String(Math.min(1, 95 / characters)));
    this.pane.replaceChildren(table);
    this.range.textContent = `Rows ${rows[first]?.[0]} to ${rows[first + page.length - 1]?.[0]}, of ${rows.length}. Empty columns are left out.`;
  }

  /** By column: its entry. @param {number[]} pairs */
  cellsOf(pairs) {
    /** @type {Map<number, number>} */
    const cells = new Map();
    for (let at = 0; at < pairs.length; at += 2) {
      for (const column of this.table.columnSets[pairs[at + 1]]) cells.set(column, pairs[at]);
    }
    return cells;
  }

  /** @param {number} row @param {Map<number, number>} entries */
  bodyRow(row, entries) {
    const [label, href] = this.table.rows[row];
    const cells = this.columns.map((column) => {
      const id = `${this.prefix}-${row}-${column}`;
      const entry = this.table.entries[entries.get(column) ?? -1];
      if (!entry) return make("td", { id });
      const links = entry.links.map(([text, href]) => (href ? make("a", { href }, [text]) : text));
      return make("td", { id, class: entry.mark, title: entry.note }, links);
    });
    return this.row({ id: `${this.prefix}-${row}` }, make("th", { scope: "row" }, [make("a", { href }, [label])]), cells);
  }

  /** @param {Record<string, string>} attributes @param {HTMLElement} header @param {HTMLElement[]} cells */
  row(attributes, header, cells) {
    cells[this.columns.findIndex((column) => column >= (this.table.firstGoto ?? Infinity))]?.classList.add("divided");
    return make("tr", attributes, [header, ...cells]);
  }
}

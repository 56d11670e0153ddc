// What every page has: its data, the settings, and pictures that fit.
// The scripts of a page are joined into one module, this one first.

/** @type {any} What the Rust side worked out. Each script says which part it reads. */
const data = JSON.parse(byId("data").textContent ?? "");

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {string} selector @param {ParentNode} root */
function all(selector, root = document) {
  return /** @type {HTMLElement[]} */ ([...root.querySelectorAll(selector)]);
}

/**
 * Makes an element. Strings become text, never markup.
 * @param {string} tag
 * @param {Record<string, string>} attributes
 * @param {(Node | string)[]} children
 */
function make(tag, attributes, children = []) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  for (const child of children) element.append(child);
  return element;
}

/**
 * Gives a class to just these of the elements under `root`.
 * @param {ParentNode} root @param {string} name @param {Element[]} elements
 */
function light(root, name, elements) {
  for (const element of all(`.${name}`, root)) element.classList.remove(name);
  for (const element of elements) element.classList.add(name);
}

/**
 * Scrolls an element's pane, and never the page, until the element shows.
 * @param {Element | null | undefined} element
 */
function reveal(element) {
  const pane = element?.closest(".pane");
  if (!element || !pane) return;
  const [inner, outer] = [element.getBoundingClientRect(), pane.getBoundingClientRect()];
  // A table's headers stick to the top and the left, and cover what is there.
  const margin = element.closest("table") ? 70 : 0;
  if (inner.left < outer.left + margin || inner.right > outer.right) {
    pane.scrollLeft += inner.left - outer.left - Math.max(0, outer.width - inner.width) / 2;
  }
  if (inner.top < outer.top + margin || inner.bottom > outer.bottom) {
    pane.scrollTop += inner.top - outer.top - Math.max(0, outer.height - inner.height) / 2;
  }
}

/** @param {KeyboardEvent} event */
function hasModifier(event) {
  return event.altKey || event.ctrlKey || event.metaKey || event.shiftKey;
}

function setUpSettings() {
  const root = document.documentElement;
  let zoom = 1;
  for (const [id, factor] of Object.entries({ smaller: 1 / 1.15, larger: 1.15 })) {
    byId(id).onclick = () => {
      zoom = Math.min(2.5, Math.max(0.6, zoom * factor));
      root.style.setProperty("--zoom", String(zoom));
    };
  }
  byId("theme").onclick = () => {
    const preferred = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    root.dataset.theme = (root.dataset.theme ?? preferred) === "dark" ? "light" : "dark";
  };
}

/**
 * Sizes a picture with the text, and offers to shrink it if it has to scroll.
 * @param {HTMLElement} figure
 */
function setUpFigure(figure) {
  const [pane, picture] = all(".pane, .picture", figure);
  for (const side of ["width", "height"]) {
    picture.style.setProperty(`--${side}`, `${Number(picture.getAttribute(side)) / 15}rem`);
  }
  const button = make("button", { type: "button", class: "fit", hidden: "" }, ["Fit"]);
  button.onclick = () => (button.textContent = figure.classList.toggle("whole") ? "Full size" : "Fit");
  figure.append(button);
  // Measuring waits for the observer, so that a picture that is folded away costs no layout.
  let isFirstSight = true;
  new ResizeObserver(([{ contentRect }]) => {
    if (!contentRect.width) return;
    if (isFirstSight) reveal(picture.querySelector(".vertex:not(.unborn)"));
    isFirstSight = false;
    const overflows = pane.scrollWidth > pane.clientWidth + 1 || pane.scrollHeight > pane.clientHeight + 1;
    button.hidden = !overflows && !figure.classList.contains("whole");
  }).observe(picture);
}

setUpSettings();
all(".figure").forEach(setUpFigure);

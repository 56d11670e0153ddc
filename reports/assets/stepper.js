// The buttons, keys and slider that move through a list of steps.

/**
 * @param {number} count
 * @param {(step: number) => void} show
 */
function setUpStepper(count, show) {
  const slider = /** @type {HTMLInputElement} */ (byId("slider"));
  const last = count - 1;
  /** @param {number} wanted */
  const go = (wanted) => {
    const step = Math.min(last, Math.max(0, wanted));
    slider.valueAsNumber = step;
    byId("counter").textContent = `Step ${step + 1} of ${count}`;
    slider.setAttribute("aria-valuetext", `step ${step + 1} of ${count}`);
    // A disabled button would drop the keyboard's focus.
    for (const id of ["first", "previous"]) byId(id).setAttribute("aria-disabled", String(step === 0));
    for (const id of ["next", "last"]) byId(id).setAttribute("aria-disabled", String(step === last));
    show(step);
  };
  const moves = [
    { id: "first", key: "Home", by: -count },
    { id: "previous", key: "ArrowLeft", by: -1 },
    { id: "next", key: "ArrowRight", by: 1 },
    { id: "last", key: "End", by: count },
  ];
  for (const { id, by } of moves) byId(id).onclick = () => go(slider.valueAsNumber + by);
  slider.oninput = () => go(slider.valueAsNumber);

  document.addEventListener("keydown", (event) => {
    const move = moves.find(({ key }) => key === event.key);
    const target = /** @type {HTMLElement} */ (event.target);
    const isElsewhere = target !== document.body && !target.closest("#steps, nav");
    if (!move || hasModifier(event) || (isElsewhere && target.matches("input, .pane"))) return;
    const { top, bottom } = byId("steps").getBoundingClientRect();
    const isOutOfSight = bottom < 0 || top > innerHeight;
    // Away from the stepper, Home and End still scroll the page.
    if (isOutOfSight && !move.key.startsWith("Arrow")) return;
    event.preventDefault();
    go(slider.valueAsNumber + move.by);
  });

  slider.max = String(last);
  go(0);
}

// Steps through a match, lighting the states that each automaton is in.

/**
 * @typedef {object} MatchStep
 * @property {string} action
 * @property {string} note
 * @property {string} tone
 * @property {Span} span The text that has been read.
 * @property {Record<string, number[]>} states By the id of an automaton's picture.
 */

/** @param {MatchStep} step */
function showMatchStep({ action, note, tone, span, states }) {
  byId("action").className = tone;
  byId("action").replaceChildren(action, make("small", {}, [note]));
  lightSource(span);
  for (const [id, lit] of Object.entries(states)) {
    const vertices = all(`#${id} [data-vertex]`);
    light(byId(id), "lit", lit.flatMap((state) => vertices[state] ?? []));
    reveal(vertices[lit[lit.length - 1]]);
  }
}

setUpStepper(data.steps.length, (step) => showMatchStep(data.steps[step]));

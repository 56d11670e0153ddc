// Runs the extension's TextMate grammar in VS Code's own engine.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

await oniguruma.loadWASM(readFileSync("node_modules/vscode-oniguruma/release/onig.wasm"));
const grammar = await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => JSON.parse(readFileSync("grammar.tmLanguage.json", "utf8")),
}).loadGrammar("source.rightmost-grammar");

/**
 * Each piece of a text that has a colour, as `scope text`.
 * @param {string} text
 * @returns {string[]}
 */
function colours(text) {
  let state = textmate.INITIAL;
  return text.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    const coloured = tokens.filter((token) => token.scopes.length > 1);
    return coloured.map((token) => `${token.scopes.at(-1)} ${line.slice(token.startIndex, token.endIndex)}`);
  });
}

test("each part of the notation has its colour", () => {
  const found = colours('%token N = /[/"]{d}/ push m // note\n%%\ne "a sum"\n  : a=e "+" code -> Add means `$a` ;');
  for (const piece of [
    "keyword.control.directive %token",
    "variable.other.constant N",
    "variable.other {d}",
    "keyword.other push",
    "comment.line.double-slash // note",
    "entity.name.function e",
    "variable.parameter a",
    "string.quoted.double +",
    "entity.name.type Add",
    "keyword.other means",
    "variable.parameter $a",
  ]) {
    assert.ok(found.includes(piece), `${piece} is not in ${found.join(" | ")}`);
  }
  assert.ok(!found.includes("keyword.other code"));
});

test("no pattern or literal of the C grammar swallows what follows it", () => {
  const text = readFileSync(`${process.env.ROOT}/frontend/c.grammar`, "utf8");
  const found = colours(text.replaceAll(/^(%(?:let|token|skip|error) .*)$/gm, "$1 // end"));
  const ends = found.filter((piece) => piece.startsWith("comment.line") && piece.endsWith("// end"));
  assert.equal(ends.length, text.match(/^%(let|token|skip|error) /gm)?.length);
});

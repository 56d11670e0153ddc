// Starts `rightmost lsp`. The server decides which files are its own, since any ending may have a grammar.
const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/** @type {LanguageClient | undefined} */
let client;

/** @returns {Promise<void>} */
async function restart() {
  await deactivate();
  const command = vscode.workspace.getConfiguration("rightmost").get("path", "rightmost");
  const documentSelector = [{ scheme: "file" }, { scheme: "untitled" }];
  client = new LanguageClient("rightmost", "rightmost", { command, args: ["lsp"] }, { documentSelector });
  await client.start().catch(() => {
    vscode.window.showErrorMessage(`Cannot run "${command} lsp". Install rightmost, or set rightmost.path.`);
  });
}

/**
 * @param {vscode.ExtensionContext} context
 * @returns {Promise<void>}
 */
function activate(context) {
  context.subscriptions.push(
    vscode.commands.registerCommand("rightmost.restart", restart),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("rightmost") && restart()),
  );
  return restart();
}

/** @returns {Promise<void>} */
async function deactivate() {
  if (client?.isRunning()) await client.stop();
}

module.exports = { activate, deactivate };

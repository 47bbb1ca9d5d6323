// Starts `fdes lsp` for .fdes files, and again when the user asks or names another program.

import { execFile } from "node:child_process";
import { promisify } from "node:util";
import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

const SETTING = "fdes.path";

let client: LanguageClient | undefined;
// Restarts wait for each other, so that two servers never run at once.
let restarts = Promise.resolve();

export function activate(context: vscode.ExtensionContext): Promise<void> {
  const restart = (): Promise<void> =>
    (restarts = restarts.then(deactivate).then(start).catch(report));
  context.subscriptions.push(
    vscode.commands.registerCommand("fdes.restart", restart),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration(SETTING)) {
        await restart();
      }
    }),
  );
  return restart();
}

export async function deactivate(): Promise<void> {
  const stopping = client;
  client = undefined;
  if (stopping?.isRunning()) {
    await stopping.dispose();
  }
}

async function start(): Promise<void> {
  const command = vscode.workspace.getConfiguration().get<string>(SETTING) || "fdes";
  try {
    await promisify(execFile)(command, ["--version"]);
  } catch {
    void offerSetting(command);
    return;
  }
  client = new LanguageClient(
    "fdes",
    { command, args: ["lsp"] },
    {
      documentSelector: ["file", "untitled"].map((scheme) => ({ scheme, language: "fdes" })),
    },
  );
  await client.start();
}

async function offerSetting(command: string): Promise<void> {
  const message = `Cannot run "${command}". Install fdes, or put its full path in the setting ${SETTING}.`;
  if (await vscode.window.showErrorMessage(message, "Open the Setting")) {
    await vscode.commands.executeCommand("workbench.action.openSettings", SETTING);
  }
}

function report(error: unknown): void {
  void vscode.window.showErrorMessage(`The fdes language server did not start: ${String(error)}`);
}

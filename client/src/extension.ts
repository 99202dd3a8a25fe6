import { commands, type ExtensionContext, type Uri, window, workspace } from 'vscode';
import { SERVER_COMMANDS, SHOW_ATTACK, SHOW_AUTOMATON } from '../../server/src/lsp/contract';
import { compareWithLastCommit } from './compare';
import { chosenDocument } from './documents';
import { Edits } from './edits';
import { openExample } from './examples';
import { exportDocument } from './export';
import { chosenGoal } from './goal';
import { importFile } from './import';
import { showFailure } from './notify';
import { KeptChoices } from './view/kept';
import { ScenarioView } from './view/scenario-view';
import { Server } from './server';

let server: Server | undefined;

export function activate(context: ExtensionContext): void {
  const edits = new Edits();
  const started = (server = new Server(context.asAbsolutePath('dist/server.cjs'), (edit) =>
    edits.expect(edit),
  ));
  const kept = new KeptChoices(context.workspaceState);
  const view = new ScenarioView(context.extensionUri, started, kept);
  const register = <Arguments extends unknown[]>(
    name: string,
    run: (...args: Arguments) => Promise<void>,
  ): void => {
    context.subscriptions.push(
      commands.registerCommand(name, (...args: Arguments) => run(...args).catch(showFailure)),
    );
  };

  register(SERVER_COMMANDS.synthesize, async (target?: Uri | string) =>
    view.synthesize(await chosenDocument(target, view.document)),
  );
  register('aftermath.synthesizeFromHere', async (target?: Uri | string) => {
    const document = await chosenDocument(target, view.document);
    const goal = await chosenGoal(started, document);
    if (goal !== undefined) await view.synthesize(document, goal);
  });
  register(SHOW_ATTACK, async (uri: string, goal: string | null, selected: string) =>
    view.synthesize(await chosenDocument(uri), goal, selected),
  );
  register(SHOW_AUTOMATON, async (uri: string, node: string) =>
    view.showAutomaton(await chosenDocument(uri), node),
  );
  register(SERVER_COMMANDS.export, async (target?: Uri | string) => {
    const document = await chosenDocument(target, view.document);
    await exportDocument(started, document, undefined, view.questionOn(document));
  });
  register('aftermath.compareWithLastCommit', async (target?: Uri | string) =>
    compareWithLastCommit(started, await chosenDocument(target, view.document)),
  );
  register(SERVER_COMMANDS.import, () => importFile(started));
  register('aftermath.openExample', async (file?: string) => {
    const document = await openExample(context.extensionUri, file);
    if (document) await view.synthesize(document);
  });
  context.subscriptions.push(
    view,
    kept,
    edits,
    edits.onDidEdit(({ document, renamings = {} }) => {
      kept.rename(renamings);
      view.edited(document, renamings);
    }),
    window.registerWebviewPanelSerializer(ScenarioView.type, view),
    workspace.onDidGrantWorkspaceTrust(() => started.restart().catch(showFailure)),
    workspace.onDidChangeWorkspaceFolders(() => started.restart().catch(showFailure)),
    window.onDidChangeActiveColorTheme(() => started.sendTheme()),
  );
}

export function deactivate(): Promise<void> | undefined {
  return server?.stop();
}

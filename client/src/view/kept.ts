import * as v from 'valibot';
import { type Disposable, type Memento, type TextDocument, type Uri, window, workspace } from 'vscode';
import type { Renamings } from '../../../server/src/lsp/contract';
import { renamedQuestion, ViewQuestion } from '../../../server/src/lsp/protocol';
import { isModel } from '../documents';

const KEY = 'choices';
const FILES_KEPT = 200;

/** The rest of what is kept is the view's own business. */
const Choices = v.looseObject({ question: ViewQuestion });

type Entry = readonly [uri: string, choices: unknown];

/** What the view has chosen for each model. It outlasts the view and the window, and follows a file to a new name. */
export class KeptChoices implements Disposable {
  private entries: readonly Entry[];

  private readonly listeners = [
    // The editor of the new name may open before the renaming is said to be done.
    workspace.onWillRenameFiles(({ files }) =>
      files.forEach(({ oldUri, newUri }) => this.copy(oldUri, newUri)),
    ),
    workspace.onDidRenameFiles(({ files }) => files.forEach(({ oldUri }) => this.forget(oldUri))),
    workspace.onDidDeleteFiles(({ files }) => files.forEach((uri) => this.forget(uri))),
    workspace.onDidSaveTextDocument((document) => this.followSaveAs(document)),
    // The next new file gets the same name.
    workspace.onDidCloseTextDocument(
      ({ isUntitled, isClosed, uri }) => isUntitled && isClosed && this.forget(uri),
    ),
  ];

  constructor(private readonly state: Memento) {
    this.entries = state.get<Entry[]>(KEY, []);
  }

  of(uri: Uri): unknown {
    return this.entries.find(([each]) => each === uri.toString())?.[1];
  }

  keep(uri: string, choices: unknown): void {
    this.store([...this.entries, [uri, choices]]);
  }

  /** For a view that is closed or shows another file. One that shows this file renames its own choices. */
  rename(renamings: Renamings): void {
    for (const [uri, choices] of this.entries) {
      const renaming = renamings[uri];
      const parsed = renaming && v.safeParse(Choices, choices);
      if (parsed?.success)
        this.keep(uri, { ...parsed.output, question: renamedQuestion(parsed.output.question, renaming!) });
    }
  }

  dispose(): void {
    for (const listener of this.listeners) listener.dispose();
  }

  /** No event tells of Save As. It saves the text of the active editor under another name. */
  private followSaveAs(saved: TextDocument): void {
    const source = window.activeTextEditor?.document;
    if (isModel(source) && source !== saved && source.getText() === saved.getText() && !this.of(saved.uri))
      this.copy(source.uri, saved.uri);
  }

  private copy(from: Uri, to: Uri): void {
    const moved = this.entries
      .filter((entry) => isWithin(entry, from))
      .map(([uri, choices]): Entry => [to.toString() + uri.slice(from.toString().length), choices]);
    this.store([...this.entries, ...moved]);
  }

  private forget(place: Uri): void {
    this.store(this.entries.filter((entry) => !isWithin(entry, place)));
  }

  /** Of two entries for one file the later counts. The file chosen for longest ago is the first to be forgotten. */
  private store(entries: readonly Entry[]): void {
    const latest = entries.filter(
      ([uri], index) => entries.findLastIndex(([other]) => other === uri) === index,
    );
    this.entries = latest.slice(-FILES_KEPT);
    void this.state.update(KEY, this.entries);
  }
}

/** `place` is a file or a folder. */
function isWithin([uri]: Entry, place: Uri): boolean {
  return `${uri}/`.startsWith(`${place.toString()}/`);
}

// What the server promises to its clients beyond plain LSP.
// docs/reference/other-editors.md lists the public part.
import * as v from 'valibot';
import type { WorkspaceEdit } from 'vscode-languageserver';
import type { FileError, Renaming } from './protocol';

/** Run by `workspace/executeCommand`. */
export const SERVER_COMMANDS = {
  synthesize: 'aftermath.synthesize',
  export: 'aftermath.export',
  import: 'aftermath.import',
} as const;

/** Private to the extension, like the protocol of the view that it feeds. */
export const VIEW_COMMAND = '_aftermath.view';

/** Private to the extension. With a URI and an offset, it gives the `Goals` there. */
export const GOALS_COMMAND = '_aftermath.goals';

export interface Goals {
  /** The gate or leaf whose name, or else whose statement, is at the offset. */
  readonly here?: string;
  readonly gates: readonly string[];
}

/** Private to the extension. With a URI and any question of the view, it gives the formats that cannot hold the model. */
export const UNFIT_FORMATS_COMMAND = '_aftermath.unfitFormats';

/** Private to the extension. With a URI and a `Commit`, it gives `Compared`. */
export const COMPARE_COMMAND = '_aftermath.compare';

export const Commit = v.object({
  label: v.string(),
  /** That of the model's own file. */
  path: v.string(),
  /** By path: the bytes in base64, or null where the commit lacks the file. */
  files: v.record(v.string(), v.nullable(v.string())),
});
export type Commit = v.InferOutput<typeof Commit>;

/** The page, or the paths of more files that the earlier version includes or uses. */
export type Compared = { readonly html: string } | { readonly needs: readonly string[] };

/** Run by the extension when a hover's link is followed. */
export const SHOW_AUTOMATON = '_aftermath.showAutomaton';

/** The code of the warning on a requirement that does not hold. Its `data` has the last arguments of `SHOW_ATTACK`. */
export const UNMET_REQUIREMENT = 'unmet-requirement';

/** Run by the extension for a quick fix: with a URI, a goal or null, and the identity of a scenario. */
export const SHOW_ATTACK = '_aftermath.showAttack';

/** A notification from the extension, with `{ theme }`, so that pictures suit the editor's colours. */
export const THEME_CHANGED = 'aftermath/themeChanged';

/** A notification from the extension, with `{ uri, question }`: what the view asks of a file, or no longer does. */
export const QUESTION_CHANGED = 'aftermath/questionChanged';

/** A notification to the extension, with a `SourcesChange`. */
export const SOURCES_CHANGED = 'aftermath/sourcesChanged';

/** The files that an open model includes or uses are not what they were. */
export interface SourcesChange {
  readonly uri: string;
  /** Their URIs, at any depth. */
  readonly others: string[];
  /** False when the model has only just been opened. */
  readonly isEdit: boolean;
}

/** The `data` of the error that a command gives for a file with errors, a goal that is gone, or an unknown top. */
export interface FailureData {
  readonly errors?: FileError[];
  readonly isGoalGone?: boolean;
  /** The gates that could be the top of an import. */
  readonly tops?: readonly string[];
}

/** By the URI of each model whose names a rename changes. */
export type Renamings = Readonly<Record<string, Renaming | undefined>>;

/** The answer to `textDocument/rename`. Only the extension is told which definition gets which name. */
export interface RenameEdit extends WorkspaceEdit {
  readonly renamings?: Renamings;
}

export const SETTINGS_SECTION = 'aftermath';

/** A value that is missing or makes no sense gives way to the default. */
export const Settings = v.object({
  inlayHints: v.fallback(v.picklist(['all', 'toplevel', 'off']), 'all'),
  liveAnalysis: v.fallback(v.boolean(), true),
  timeLimit: v.fallback(v.pipe(v.number(), v.gtValue(0)), 60),
});
export type Settings = v.InferOutput<typeof Settings>;

const DEFAULT_SETTINGS: Settings = v.parse(Settings, {});

export const InitializationOptions = v.object({
  settings: v.fallback(Settings, DEFAULT_SETTINGS),
  /** Whether hovers show `data:` images. LSP has no capability for it. */
  hoverImages: v.fallback(v.boolean(), false),
  /** Whether a model may include or use files outside the workspace. */
  trusted: v.fallback(v.boolean(), true),
  /** Whether the client is the extension, which has the scenario view. */
  scenarioView: v.fallback(v.boolean(), false),
});
export type InitializationOptions = v.InferOutput<typeof InitializationOptions>;

// The view leads and the host relays: the host says which file to show, the view asks for the parts that it
// lacks, and the host passes them on as they come. Each side checks the messages that it receives.
import * as v from 'valibot';
import { EXPORT_FORMATS } from '../../formats/export-format';
import type { ViewPart } from './parts';
import { ViewRequest } from './question';
import { Renaming } from './renaming';

const uri = v.string();
/** Counted from 1. */
const position = v.pipe(v.number(), v.integer(), v.minValue(1));
/** That of the `ask` that is being answered. The view ignores answers to all but its latest. */
const id = v.number();
/** Set when the edit was a rename, or undid one. */
const renaming = v.optional(Renaming);

/** The URI of the file that holds a line, where that is not the model's own. */
const file = v.optional(v.string());

export const FileError = v.object({ message: v.string(), file, line: position, column: position });
export type FileError = v.InferOutput<typeof FileError>;

/** A part comes from the server of the same build, so what lies deeper in it is taken on trust. */
const PartOutside = v.union([
  v.object({ kind: v.literal('outline'), pages: v.array(v.unknown()) }),
  v.object({ kind: v.picklist(['automaton', 'refusal']) }),
  v.object({ kind: v.string(), blocks: v.array(v.unknown()) }),
]);

/** From the extension host to the view. */
export const HostMessage = v.variant('type', [
  /**
   * Send after `ready`, when another .dft file becomes active, and after an edit while analysis is live.
   * The view asks again when `version` differs from the one that it shows, or with `again` (the command).
   */
  v.object({
    type: v.literal('file'),
    uri,
    name: v.string(),
    version: v.number(),
    again: v.optional(v.boolean()),
    /** What the view last asked to `keep` for this file, under this name or an earlier one. */
    choices: v.optional(v.unknown()),
    renaming,
  }),
  /** Send after an edit while analysis is not live. The view says that it is out of date. */
  v.object({ type: v.literal('edited'), uri, renaming }),
  /** Send after `ready` when there is no .dft file to show, and when the one shown is closed. */
  v.object({ type: v.literal('noFile') }),
  /** Send each part that `viewParts` yields, as soon as it does. */
  v.object({ type: v.literal('part'), id, part: v.custom<ViewPart>((part) => v.is(PartOutside, part)) }),
  /** Ends an `ask` whose parts have all been sent, or that was cancelled. */
  v.object({ type: v.literal('done'), id, cancelled: v.optional(v.boolean()) }),
  /** Ends an `ask` on a file that has errors, and so no model. */
  v.object({ type: v.literal('errors'), id, errors: v.array(FileError) }),
  /** Ends an `ask` whose goal is no node of the file. */
  v.object({ type: v.literal('noGoal'), id }),
  /** Ends an `ask` that broke: the worker died, or the server is not running. */
  v.object({ type: v.literal('failed'), id, message: v.string() }),
  /** Send after `file`, for the link in a hover. */
  v.object({ type: v.literal('showAutomaton'), uri, node: v.string() }),
  /** Send after `file`: the node to take as the goal, or null for the file's own top, and a scenario to light in its tree. */
  v.object({ type: v.literal('goal'), uri, node: v.nullable(v.string()), selected: v.optional(v.string()) }),
]);
export type HostMessage = v.InferOutput<typeof HostMessage>;

/** From the view to the extension host. */
export const ViewMessage = v.variant('type', [
  /** The page has loaded, or loaded again. Answer with `file` or `noFile`; what came earlier was lost. */
  v.object({ type: v.literal('ready') }),
  /**
   * Cancel any earlier `ask`, and run `viewParts` on the file's present text. Answer with any number of `part`,
   * then one of `done`, `errors`, `noGoal` and `failed`. The view is working until then.
   */
  v.object({ type: v.literal('ask'), id, uri, request: ViewRequest }),
  /** Cancel that `ask`. Pass on the part that it still yields, then send `done` with `cancelled`. */
  v.object({ type: v.literal('cancel'), id }),
  /** Show that place in the file's editor. Move the focus there only with `focus`. */
  v.object({
    type: v.literal('reveal'),
    uri,
    file,
    line: position,
    column: v.optional(position),
    focus: v.optional(v.boolean()),
  }),
  /** Mark these lines in the file's editors, in place of earlier marks. Clear them when the panel closes. */
  v.object({
    type: v.literal('mark'),
    uri,
    steps: v.array(v.object({ name: v.string(), file, line: position, forced: v.boolean() })),
  }),
  /** Export as the palette command does, with the choices that were last kept. */
  v.object({ type: v.literal('export'), uri, format: v.optional(v.picklist(EXPORT_FORMATS)) }),
  /** Store this for the file, for longer than the view lasts. */
  v.object({ type: v.literal('keep'), uri, choices: v.unknown() }),
  /** Open the setting for the time limit. */
  v.object({ type: v.literal('openTimeLimit') }),
]);
export type ViewMessage = v.InferOutput<typeof ViewMessage>;

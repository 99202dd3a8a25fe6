import type { Model } from '../model';
import { Context } from './lowering/context';
import { lower, type Lowered } from './lowering/lower';
import { canonicalName, named, nearest } from './names';
import type { Problem } from './problem';
import { SourceMap } from './source-map';
import { parse, type Syntax } from './syntax/parser';

export interface Reading extends Lowered {
  /** Absent when there is an error. */
  readonly model?: Model;
  /** In the order of the text. */
  readonly problems: Problem[];
  readonly source: SourceMap;
  /** Set when the chosen top names no node. There is no model then, though the file may have no error. */
  readonly unknownTop?: { readonly message: string; readonly nearest?: string };
}

export interface ReadOptions {
  /** The name of the node to take as the top, in place of the one that `toplevel` names. */
  readonly top?: string;
}

export function readModel(text: string, options?: ReadOptions): Reading {
  return readSyntax(parse(text), options);
}

export function readSyntax(syntax: Syntax, { top }: ReadOptions = {}): Reading {
  const context = new Context(syntax);
  const { nodes } = context.scope;
  const id = top === undefined ? undefined : nodes.get(canonicalName(top));
  const unknownTop = top !== undefined && id === undefined ? unknownNode(top, nodes.keys()) : undefined;
  const lowered = lower(context, id);
  // On a line with a syntax error, what else seems wrong is most likely its echo.
  const misread = new Set(syntax.problems.map(({ line }) => line));
  const others = context.report.problems.filter(({ line }) => !misread.has(line));
  return {
    ...lowered,
    model: context.isFaultless && !unknownTop ? lowered.draft : undefined,
    unknownTop,
    problems: syntax.problems.concat(others).sort((a, b) => a.offset - b.offset),
    source: new SourceMap(syntax, context.scope),
  };
}

function unknownNode(name: string, names: Iterable<string>): Reading['unknownTop'] {
  const near = nearest(name, names);
  const advice = near === undefined ? '' : ` Did you mean ${named(near)}?`;
  return { message: `No node is named ${named(name)}.${advice}`, nearest: near };
}

import type { Model } from '../model';
import { Context } from './lowering/context';
import { lower, type Lowered } from './lowering/lower';
import type { Problem } from './problem';
import { SourceMap } from './source-map';
import { parse, type Syntax } from './syntax/parser';

export interface Reading extends Lowered {
  /** Absent when there is an error. */
  readonly model?: Model;
  /** In the order of the text. */
  readonly problems: Problem[];
  readonly source: SourceMap;
}

export function readModel(text: string): Reading {
  return readSyntax(parse(text));
}

export function readSyntax(syntax: Syntax): Reading {
  const context = new Context(syntax);
  const lowered = lower(context);
  // On a line with a syntax error, what else seems wrong is most likely its echo.
  const misread = new Set(syntax.problems.map(({ line }) => line));
  const others = context.report.problems.filter(({ line }) => !misread.has(line));
  return {
    ...lowered,
    model: context.isFaultless ? lowered.draft : undefined,
    problems: syntax.problems.concat(others).sort((a, b) => a.offset - b.offset),
    source: new SourceMap(syntax, context.scope),
  };
}

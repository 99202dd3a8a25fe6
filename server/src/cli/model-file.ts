import { plural } from '../common';
import { withPolling } from '../geometry';
import { decode, type Problem, type Reading, readModel } from '../language';
import { Budget, type Limits, type Model } from '../model';
import { usageFailure } from './exit';
import type { Input } from './input';
import type { Terminal } from './terminal';

const PROBLEMS_SHOWN = 20;

export function readBytes(
  bytes: Uint8Array,
  top?: string,
): Pick<Reading, 'model' | 'problems' | 'unknownTop'> {
  const decoded = decode(bytes);
  if (decoded.problems.some(isError)) return { problems: decoded.problems };
  const { model, problems, unknownTop } = readModel(decoded.text, { top });
  return { model, unknownTop, problems: decoded.problems.concat(problems) };
}

/** Reports the problems on standard error. There is no model when one is an error. Throws `Stopped`. */
export async function loadModel(
  { name, bytes }: Input,
  terminal: Terminal,
  { top, limits }: { readonly top?: string; readonly limits: Limits },
): Promise<Model | undefined> {
  const budget = new Budget(limits);
  const { model, problems, unknownTop } = withPolling(
    () => budget.poll(),
    () => readBytes(bytes, top),
  );
  if (unknownTop && !problems.some(isError)) throw usageFailure(`--top: ${unknownTop.message}`);
  const relevant = model ? problems : problems.filter(isError);
  const lines = relevant.slice(0, PROBLEMS_SHOWN).map((problem) => problemLine(name, problem));
  const rest = relevant.length - lines.length;
  if (rest > 0) lines.push(`${name}: note: \`aftermath check\` lists ${plural(rest, 'more problem')}.`);
  await terminal.warn(lines);
  return model;
}

export function problemLine(file: string, { line, column, severity, message }: Problem): string {
  return `${file}:${line}:${column}: ${severity}: ${message}`;
}

export function isError({ severity }: Pick<Problem, 'severity'>): boolean {
  return severity === 'error';
}

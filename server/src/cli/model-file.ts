import { plural } from '../common';
import { withPolling } from '../geometry';
import { decode, type Problem, type Reading, readModel, SCENARIOS_ONLY } from '../language';
import { Budget, type Limits, type Model } from '../model';
import { usageFailure } from './exit';
import type { Input } from './input';
import type { Terminal } from './terminal';

const PROBLEMS_SHOWN = 20;

/** What a model is read for. */
export interface Use {
  readonly isAboutChances?: boolean;
}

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
  { top, limits, isAboutChances }: Use & { readonly top?: string; readonly limits: Limits },
): Promise<Model | undefined> {
  const budget = new Budget(limits);
  const { model, problems, unknownTop } = withPolling(
    () => budget.poll(),
    () => readBytes(bytes, top),
  );
  if (unknownTop && !problems.some(isError)) throw usageFailure(`--top: ${unknownTop.message}`);
  const relevant = problems.filter((problem) =>
    model ? !(isAboutChances && isOfScenarios(problem, model)) : isError(problem),
  );
  const lines = relevant.slice(0, PROBLEMS_SHOWN).map((problem) => problemLine(name, problem));
  const rest = relevant.length - lines.length;
  if (rest > 0) lines.push(`${name}: note: \`aftermath check\` lists ${plural(rest, 'more problem')}.`);
  await terminal.warn(lines);
  return model;
}

/** Such a note or warning would mislead beside a probability. What that refuses too gets an error of its own. */
function isOfScenarios({ code, message }: Problem, { refusals }: Model): boolean {
  return code === SCENARIOS_ONLY || refusals.some((refusal) => message.startsWith(refusal.message));
}

export function problemLine(file: string, { line, column, severity, message }: Problem): string {
  return `${file}:${line}:${column}: ${severity}: ${message}`;
}

export function isError({ severity }: Pick<Problem, 'severity'>): boolean {
  return severity === 'error';
}

import { plural } from '../formats/text';
import { decode, type Problem, readModel } from '../language';
import type { Model } from '../model';
import type { Input } from './input';
import type { Terminal } from './terminal';

const PROBLEMS_SHOWN = 20;

export function readBytes(bytes: Uint8Array): { model?: Model; problems: Problem[] } {
  const decoded = decode(bytes);
  if (decoded.problems.some(isError)) return { problems: decoded.problems };
  const { model, problems } = readModel(decoded.text);
  return { model, problems: decoded.problems.concat(problems) };
}

/** Reports the problems on standard error. There is no model when one is an error. */
export async function loadModel({ name, bytes }: Input, terminal: Terminal): Promise<Model | undefined> {
  const { model, problems } = readBytes(bytes);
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

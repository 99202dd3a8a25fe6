// One analysis of several files. Each has a time limit of its own, and none stops the others.
import { setFlagsFromString } from 'node:v8';
import { csvOf, type Sheet } from '../formats/csv';
import { jsonLine } from '../formats/json/lines';
import { filesSheet } from '../formats/sheets';
import { briefLines } from '../formats/text';
import { plain } from '../presentation/blocks';
import { analyse, type CommandContext, type Outlet } from './analyse';
import { type ExitCode, Failure, failureOf, PROGRAM, usageFailure, worstOf } from './exit';
import type { AnalysisFlags } from './flags';
import { inputName, readInput, STANDARD_STREAM } from './input';
import { collectGarbage } from './limits';
import type { Use } from './model-file';
import type { Terminal } from './terminal';

type Run = (analysis: CommandContext) => Promise<ExitCode>;

/** What is printed about one file: its lines, or in a CSV its sheet or its error. It keeps no model alive. */
interface Entry {
  readonly file: string;
  readonly exitCode: ExitCode;
  readonly lines?: readonly string[];
  readonly sheet?: Sheet;
  readonly error?: string;
}

/** A single file gets the full form of `analyse`. */
export async function analyseEach(
  paths: readonly string[],
  flags: AnalysisFlags & Use,
  terminal: Terminal,
  run: Run,
): Promise<ExitCode> {
  if (paths.length === 1) return analyse(await readInput(paths[0], terminal), flags, terminal, run);
  if (paths.filter((path) => path === STANDARD_STREAM).length > 1)
    throw usageFailure('Standard input can be read only once.');
  // Over many small files, V8's optimiser would take as much processor time as the analyses do.
  setFlagsFromString('--max-inlined-bytecode-size=100');
  const entries: Entry[] = [];
  for (const path of paths) {
    collectGarbage();
    const { lines = [], ...entry } = await entryOf(path, flags, terminal, run);
    await terminal.print(lines);
    entries.push(entry);
  }
  // The columns and the byte order mark depend on every row.
  if (flags.csv) await terminal.write(csvOf(filesSheet(entries)));
  return worstOf(entries.map(({ exitCode }) => exitCode));
}

async function entryOf(
  path: string,
  flags: AnalysisFlags & Use,
  terminal: Terminal,
  run: Run,
): Promise<Entry> {
  const file = inputName(path);
  const unanswered = (error: string): Partial<Entry> => {
    if (flags.csv) return { error };
    if (flags.json) return { lines: [jsonLine({ file, complete: false, error })] };
    return { lines: briefLines(file, [plain('No answer.'), plain(error)]) };
  };
  let printed = unanswered('The file has errors.');
  const outlet: Outlet = (answer, forms) => {
    if (flags.csv) printed = { sheet: forms.sheet!(answer) };
    else if (flags.json) printed = { lines: [jsonLine({ file, ...forms.json(answer) })] };
    else printed = { lines: briefLines(file, [...forms.text(answer)]) };
  };
  try {
    const exitCode = await analyse(await readInput(path, terminal), flags, terminal, run, outlet);
    return { file, exitCode, ...printed };
  } catch (error) {
    const { exitCode, place, message } = failureOf(error);
    await terminal.warn([new Failure(exitCode, place === PROGRAM ? file : place, message).line]);
    return { file, exitCode, ...unanswered(message) };
  }
}

import type { Command } from 'commander';
import { harmless } from '../../formats/harmless';
import { jsonLines } from '../../formats/json/lines';
import type { Problem } from '../../language';
import { Exit, type ExitCode, failureOf } from '../exit';
import { FILES_HELP, jsonOption } from '../flags';
import { inputName, readInput } from '../input';
import { isError, problemLine, readBytes } from '../model-file';
import type { Terminal } from '../terminal';

interface Diagnostic extends Pick<Problem, 'severity' | 'message'> {
  readonly file: string;
  /** Both are null for a file that cannot be read. */
  readonly line: number | null;
  readonly column: number | null;
}

export function defineCheck(command: Command): Command {
  return command
    .description('print the errors, warnings and notes of each file')
    .argument('<file...>', FILES_HELP)
    .addOption(jsonOption());
}

export async function check(
  terminal: Terminal,
  files: readonly string[],
  flags: { readonly json?: boolean },
): Promise<ExitCode> {
  const diagnostics: Diagnostic[] = [];
  for (const path of new Set(files)) {
    const file = inputName(path);
    let problems: Problem[];
    try {
      problems = readBytes((await readInput(path, terminal)).bytes).problems;
    } catch (error) {
      const failure = failureOf(error);
      diagnostics.push({ file, line: null, column: null, severity: 'error', message: failure.message });
      if (!flags.json) await terminal.warn([failure.line]);
      continue;
    }
    for (const { line, column, severity, message } of problems) {
      diagnostics.push({ file, line, column, severity, message });
    }
    if (!flags.json) await terminal.print(problems.map((problem) => harmless(problemLine(file, problem))));
  }
  if (flags.json) await terminal.print(jsonLines({ diagnostics }));
  return diagnostics.some(isError) ? Exit.badFile : Exit.done;
}

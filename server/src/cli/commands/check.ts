import type { Command } from 'commander';
import { harmless } from '../../formats/harmless';
import { jsonLines } from '../../formats/json/lines';
import { DecodeError } from '../../host/decode';
import { FileError } from '../../host/file-error';
import { identityOf } from '../../host/read';
import { modelsNear, readSource } from '../../host/sources';
import { mayImport, NO_NODES, NO_TOP, type Problem } from '../../language';
import { Exit, type ExitCode, Failure, failureOf } from '../exit';
import { FILES_HELP, jsonOption } from '../flags';
import { inputName, readInput, STANDARD_STREAM } from '../input';
import { isError, problemLine, readModelFile } from '../model-file';
import type { Terminal } from '../terminal';

interface Diagnostic extends Pick<Problem, 'severity' | 'message'> {
  readonly file: string;
  /** Both are null for a file that cannot be read. */
  readonly line: number | null;
  readonly column: number | null;
}

export function defineCheck(command: Command): Command {
  return command
    .description('list the errors and warnings of a model')
    .argument('<file...>', FILES_HELP)
    .addOption(jsonOption());
}

export async function check(
  terminal: Terminal,
  files: readonly string[],
  flags: { readonly json?: boolean },
): Promise<ExitCode> {
  const imported = new Set<string>();
  const readings: { file: string; found: Problem[] | Failure }[] = [];
  for (const path of new Set(files)) {
    const file = inputName(path);
    try {
      const { problems, others } = readModelFile(await readInput(path, terminal));
      for (const other of others) imported.add(identityOf(other));
      readings.push({ file, found: problems });
    } catch (error) {
      readings.push({ file, found: failureOf(error) });
    }
  }

  const diagnostics: Diagnostic[] = [];
  const listed = new Set<string>();
  for (const { file, found } of readings) {
    if (found instanceof Failure) {
      diagnostics.push({ file, line: null, column: null, severity: 'error', message: found.message });
      if (!flags.json) await terminal.warn([found.line]);
      continue;
    }
    const needsTop =
      found.some(({ code }) => code === NO_TOP) && !imported.has(identityOf(file)) && !isIncludedNearby(file);
    // Several models may share a file, and its problems.
    const problems = found.filter(
      (problem) =>
        problem.code !== NO_NODES &&
        (needsTop || problem.code !== NO_TOP) &&
        !listed.has(problemLine(file, problem)),
    );
    for (const problem of problems) {
      const { elsewhere, line, column, severity, message } = problem;
      diagnostics.push({ file: elsewhere?.file ?? file, line, column, severity, message });
      listed.add(problemLine(file, problem));
    }
    if (!flags.json) await terminal.print(problems.map((problem) => harmless(problemLine(file, problem))));
  }
  if (flags.json) await terminal.print(jsonLines({ diagnostics }));
  return diagnostics.some(isError) ? Exit.badFile : Exit.done;
}

/** Whether it is a part of a model that lies near it and has no error. */
function isIncludedNearby(file: string): boolean {
  if (file === inputName(STANDARD_STREAM)) return false;
  return modelsNear(file).some((name) => {
    try {
      const { text } = readSource(name);
      if (!mayImport(text)) return false;
      const { model, others } = readModelFile({ name, bytes: Buffer.from(text) });
      return model !== undefined && others.some((other) => identityOf(other) === identityOf(file));
    } catch (error) {
      if (error instanceof FileError || error instanceof DecodeError) return false;
      throw error;
    }
  });
}

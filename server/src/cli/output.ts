// Where `export` and `import` put what they make.
import { existsSync, fstatSync, type Stats, statSync } from 'node:fs';
import { type Command, InvalidArgumentError } from 'commander';
import { wouldLoseWork } from '../host/overwrite';
import { isStream, type OutputFile, writeFiles } from '../host/write';
import type { Model } from '../model';
import { usageFailure } from './exit';
import { type Input, STANDARD_STREAM } from './input';

export interface OutputFlags {
  readonly output?: string;
  readonly force?: boolean;
}

export function addOutputFlags(command: Command): Command {
  return command
    .option('-o, --output <path>', 'write to this file', (path) => {
      if (path === '') throw new InvalidArgumentError('Give a path.');
      return path;
    })
    .option('--force', 'let -o replace a model, or an edited property');
}

/** Undefined for standard output, also under a name such as `/dev/stdout`, which a socket cannot be opened by. */
export function outputPath({ output = STANDARD_STREAM }: OutputFlags): string | undefined {
  return output === STANDARD_STREAM || (isStream(output) && isFile(output, fstatSync(1)))
    ? undefined
    : output;
}

/** Refuses a path that leads to the input, through a link too. Call it before the work starts, so that a slip costs no wait. */
export function refuseToOverwrite({ stats }: Input, paths: readonly string[]): void {
  const same = stats?.isFile() && paths.find((path) => isFile(path, stats));
  if (same) throw usageFailure(`Writing ${same} would overwrite the input. Choose another path.`);
}

/** The same for the files that the input includes or uses. */
export function refuseToOverwriteSources({ sources = [] }: Model, paths: readonly string[]): void {
  for (const { name } of sources.slice(1)) {
    const same = paths.find((path) => isFile(path, statSync(name)));
    if (same) throw usageFailure(`Writing ${same} would overwrite a file of the model. Choose another path.`);
  }
}

/** Writes none of the files if one of them would replace someone's work unasked. */
export function writeOutput(files: readonly OutputFile[], { force }: OutputFlags): void {
  const kept = force ? [] : files.filter(wouldLoseWork).map(({ path }) => path);
  if (kept.length > 0) {
    throw usageFailure(
      `Nothing was written: it would replace your work in ${kept.join(' and ')}. Choose another path, or add --force.`,
    );
  }
  writeFiles(files);
}

function isFile(path: string, { dev, ino }: Stats): boolean {
  const stats = existsSync(path) ? statSync(path) : undefined;
  return stats?.dev === dev && stats.ino === ino;
}

import type { Command } from 'commander';
import type { Imported } from '../../formats/import';
import { decode, DecodeError } from '../../host/decode';
import { readModel } from '../../language';
import { Exit, type ExitCode, Failure } from '../exit';
import { type Input, readInput } from '../input';
import { isError } from '../model-file';
import { addOutputFlags, type OutputFlags, outputPath, refuseToOverwrite, writeOutput } from '../output';
import type { Terminal } from '../terminal';

interface ImportFlags extends OutputFlags {
  readonly top?: string;
}

export function defineImport(command: Command): Command {
  command
    .description('turn ADTool or Open-PSA XML into a .dft model')
    .argument('<file>', 'an .xml file, or - for standard input')
    .option('--top <name>', 'the gate of an Open-PSA file that is the top');
  return addOutputFlags(command);
}

export async function importFile(
  terminal: Terminal,
  [file]: readonly string[],
  flags: ImportFlags,
): Promise<ExitCode> {
  const path = outputPath(flags);
  const input = await readInput(file, terminal);
  if (path !== undefined) refuseToOverwrite(input, [path]);
  const { text, notes } = await imported(input, flags.top);
  // The limits on size and depth are the language's, so reading the result is what applies them.
  const error = readModel(text).problems.find(isError);
  if (error) throw new Failure(Exit.badFile, input.name, `The model would not be usable. ${error.message}`);

  if (path === undefined) await terminal.write(text);
  else writeOutput([{ path, content: text }], flags);
  await terminal.warn(notes.map((note) => `${input.name}: note: ${note}`));
  return Exit.done;
}

async function imported({ name, bytes }: Input, top?: string): Promise<Imported> {
  const { importXml, ImportError, TopError } = await import('../../formats/import');
  try {
    return importXml(decode(bytes), top);
  } catch (error) {
    if (error instanceof TopError) {
      const remedy = error.candidates.length > 0 ? 'Choose one with --top.' : 'Leave out --top.';
      throw new Failure(Exit.usage, name, `${error.message} ${remedy}`);
    }
    const isOfFile = error instanceof ImportError || error instanceof DecodeError;
    throw isOfFile ? new Failure(Exit.badFile, name, error.message) : error;
  }
}

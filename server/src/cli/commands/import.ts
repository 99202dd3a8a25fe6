import type { Command } from 'commander';
import type { Imported } from '../../formats/import';
import { decode, type Decoded, DecodeError } from '../../host/decode';
import { locatedXml } from '../../host/xml-files';
import { readModel } from '../../language';
import { Exit, type ExitCode, Failure, PROGRAM } from '../exit';
import { type Input, inputName, readInput, STANDARD_STREAM } from '../input';
import { isError } from '../model-file';
import { addOutputFlags, type OutputFlags, outputPath, refuseToOverwrite, writeOutput } from '../output';
import type { Terminal } from '../terminal';

interface ImportFlags extends OutputFlags {
  readonly top?: string;
}

export function defineImport(command: Command): Command {
  command
    .description('turn ADTool or Open-PSA XML into a .dft model')
    .argument('<file...>', 'an .xml file, the files of one Open-PSA model, or - for standard input')
    .option('--top <name>', 'the gate of an Open-PSA file that is the top');
  return addOutputFlags(command);
}

export async function importFile(
  terminal: Terminal,
  files: readonly string[],
  flags: ImportFlags,
): Promise<ExitCode> {
  const path = outputPath(flags);
  const inputs: Input[] = [];
  for (const file of new Set(files)) inputs.push(await readInput(file, terminal));
  if (path !== undefined) for (const input of inputs) refuseToOverwrite(input, [path]);
  const name = inputs.length === 1 ? inputs[0].name : PROGRAM;
  const { text, notes } = await imported(inputs, name, flags.top);
  // The limits on size and depth are the language's, so reading the result is what applies them.
  const error = readModel(text).problems.find(isError);
  if (error) throw new Failure(Exit.badFile, name, `The model would not be usable. ${error.message}`);

  if (path === undefined) await terminal.write(text);
  else writeOutput([{ path, content: text }], flags);
  await terminal.warn(notes.map((note) => `${name}: note: ${note}`));
  return Exit.done;
}

function xmlOf({ name, bytes }: Input): Decoded & { readonly name: string } {
  try {
    const decoded = decode(bytes);
    return name === inputName(STANDARD_STREAM) ? { ...decoded, name } : locatedXml(decoded, name);
  } catch (error) {
    throw error instanceof DecodeError ? new Failure(Exit.badFile, name, error.message) : error;
  }
}

/** @param name What an error is said of. */
async function imported(inputs: readonly Input[], name: string, top?: string): Promise<Imported> {
  const { importXml, ImportError, TopError } = await import('../../formats/import');
  try {
    return importXml(inputs.map(xmlOf), top);
  } catch (error) {
    if (error instanceof TopError) {
      const remedy = error.candidates.length > 0 ? 'Choose one with --top.' : 'Leave out --top.';
      throw new Failure(Exit.usage, name, `${error.message} ${remedy}`);
    }
    throw error instanceof ImportError ? new Failure(Exit.badFile, name, error.message) : error;
  }
}

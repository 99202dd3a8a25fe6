import type { Command } from 'commander';
import type { Imported } from '../../formats/import';
import { writeFiles } from '../../host/write';
import { Exit, type ExitCode, Failure } from '../exit';
import { outputOption } from '../flags';
import { type Input, readInput, refuseToOverwrite, STANDARD_STREAM } from '../input';
import { isError, readBytes } from '../model-file';
import type { Terminal } from '../terminal';

interface ImportFlags {
  readonly output?: string;
}

export function defineImport(command: Command): Command {
  return command
    .description('turn ADTool or Open-PSA XML into a .dft model')
    .argument('<file>', 'an .xml file, or - for standard input')
    .addOption(outputOption());
}

export async function importFile(
  terminal: Terminal,
  [file]: readonly string[],
  flags: ImportFlags,
): Promise<ExitCode> {
  const { output = STANDARD_STREAM } = flags;
  const input = await readInput(file, terminal);
  if (output !== STANDARD_STREAM) refuseToOverwrite(input, [output]);
  const { text, notes } = await imported(input);
  // The limits on size and depth are the language's, so reading the result is what applies them.
  const error = readBytes(Buffer.from(text)).problems.find(isError);
  if (error) throw new Failure(Exit.badFile, input.name, `The model would not be usable. ${error.message}`);

  if (output === STANDARD_STREAM) await terminal.write(text);
  else writeFiles([{ path: output, content: text }]);
  await terminal.warn(notes.map((note) => `${input.name}: note: ${note}`));
  return Exit.done;
}

async function imported({ name, bytes }: Input): Promise<Imported> {
  const { importXml, ImportError } = await import('../../formats/import');
  try {
    return importXml(bytes);
  } catch (error) {
    throw error instanceof ImportError ? new Failure(Exit.badFile, name, error.message) : error;
  }
}

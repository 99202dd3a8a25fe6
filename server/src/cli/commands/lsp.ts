import { type Command, Option } from 'commander';
import { Exit, type ExitCode } from '../exit';

export function defineLsp(command: Command): Command {
  return (
    command
      .description('run the language server')
      .requiredOption('--stdio', 'talk over standard input and output')
      // Clients add this by themselves, and the server library reads it from the command line.
      .addOption(new Option('--clientProcessId <id>').hideHelp())
  );
}

/** The server keeps the process alive, and ends it. The build points this import at the server's own bundle. */
export async function lsp(): Promise<ExitCode> {
  await import('../../lsp/main');
  return Exit.done;
}

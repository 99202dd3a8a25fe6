import { Command, CommanderError } from 'commander';
import { version } from '../../../package.json';
import { assess, defineAssess } from './commands/assess';
import { check, defineCheck } from './commands/check';
import { defend, defineDefend } from './commands/defend';
import { defineDiff, diff } from './commands/diff';
import { defineExport, exportFile } from './commands/export';
import { defineImport, importFile } from './commands/import';
import { defineLsp, lsp } from './commands/lsp';
import { definePareto, pareto } from './commands/pareto';
import { defineRisk, risk } from './commands/risk';
import { defineSynth, synth } from './commands/synth';
import { defineVerify, verify } from './commands/verify';
import { Exit, type ExitCode, failureOf, PROGRAM } from './exit';
import { refuseRepeats } from './flags';
import { HELP_LAYOUT } from './help';
import { type Streams, Terminal } from './terminal';

/** The flags are those that the command's own definition parses. */
type Action = (terminal: Terminal, files: readonly string[], flags: never) => Promise<ExitCode>;

const COMMANDS: readonly (readonly [name: string, define: (command: Command) => Command, action: Action])[] =
  [
    ['synth', defineSynth, synth],
    ['risk', defineRisk, risk],
    ['assess', defineAssess, assess],
    ['defend', defineDefend, defend],
    ['pareto', definePareto, pareto],
    ['check', defineCheck, check],
    ['verify', defineVerify, verify],
    ['diff', defineDiff, diff],
    ['export', defineExport, exportFile],
    ['import', defineImport, importFile],
    ['lsp', defineLsp, lsp],
  ];

/** Runs one command line. It never throws: whatever goes wrong becomes a line on standard error. */
export async function run(args: readonly string[], streams: Streams): Promise<ExitCode> {
  const terminal = new Terminal(streams);
  try {
    return await dispatch(args, terminal);
  } catch (error) {
    const failure = failureOf(error);
    await terminal.warn([failure.line]);
    return failure.exitCode;
  }
}

async function dispatch(args: readonly string[], terminal: Terminal): Promise<ExitCode> {
  let exitCode: ExitCode = Exit.done;
  let [help, complaint] = ['', ''];
  const program = new Command(PROGRAM)
    .description('Attack scenarios and probabilities of attack-fault trees in Galileo .dft files')
    .version(version, undefined, 'print the version')
    .helpOption(undefined, 'print this help')
    .helpCommand('help [command]', "list a command's flags")
    .configureHelp(HELP_LAYOUT)
    .addHelpText('after', `\nTo start: ${PROGRAM} synth model.dft`)
    .exitOverride()
    .configureOutput({
      writeOut: (text) => (help += text),
      writeErr: (text) => (complaint += text),
      outputError: (text, write) => write(`${PROGRAM}: ${text}`),
    });
  for (const [name, define, action] of COMMANDS) {
    const command = refuseRepeats(define(program.command(name)));
    command.action(async () => {
      exitCode = await action(terminal, command.args, command.opts<never>());
    });
  }
  try {
    await program.parseAsync(args, { from: 'user' });
    return exitCode;
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    await terminal.write(help);
    if (complaint) await terminal.warn(complaint.trimEnd().split('\n'));
    return error.exitCode === 0 ? Exit.done : Exit.usage;
  }
}

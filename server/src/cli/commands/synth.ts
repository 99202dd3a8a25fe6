import { type Command, Option } from 'commander';
import { scenariosJson } from '../../formats/json/scenarios';
import { scenariosSheet } from '../../formats/sheets';
import { COST } from '../../model';
import { presentScenarios, thresholdRemarks } from '../../presentation/scenarios';
import { askScenarios, hasAttack, meansProbability, PROBABILITY } from '../../questions';
import { analyse } from '../analyse';
import { Exit, type ExitCode, usageFailure } from '../exit';
import {
  addChanceFlags,
  addListFlags,
  addQuestionFlags,
  type AnalysisFlags,
  csvOption,
  FILE_HELP,
  jsonOption,
  refuseChanceFlags,
  refuseMeasure,
} from '../flags';
import { readInput } from '../input';
import type { Terminal } from '../terminal';

interface SynthFlags extends AnalysisFlags {
  readonly engine?: 'auto' | 'automata';
  readonly schedule?: boolean;
  readonly constraints?: boolean;
  readonly failIfAttack?: boolean;
}

export function defineSynth(command: Command): Command {
  command
    .description('list the attack scenarios')
    .argument('<file>', FILE_HELP)
    .addOption(jsonOption())
    .addOption(csvOption('print CSV, as `export --to csv` does').conflicts(['schedule', 'constraints']));
  return addListFlags(addQuestionFlags(addChanceFlags(command)), '20')
    .addOption(
      new Option('--engine <name>', '`automata` explores the whole network').choices(['auto', 'automata']),
    )
    .option('--schedule', 'show one run of each scenario')
    .option('--constraints', 'show each scenario as constraints on the parameters and totals')
    .option('--fail-if-attack', 'exit with 4 when any scenario passes the filters');
}

export async function synth(
  terminal: Terminal,
  [file]: readonly string[],
  flags: SynthFlags,
): Promise<ExitCode> {
  const { sort = COST, engine, schedule } = flags;
  if (schedule && flags.semantics === 'paper') {
    throw usageFailure(
      'Schedules are runs of the default semantics: leave out --schedule or --semantics paper.',
    );
  }
  const input = await readInput(file, terminal);
  const use = { ...flags, isAboutChances: sort === PROBABILITY };
  return analyse(input, use, terminal, async ({ model, asked, print, remark }) => {
    if (!meansProbability(model, sort)) refuseChanceFlags({ ...flags, csv: false }, '--sort probability');
    refuseMeasure(flags, 'synth');
    const schedules = schedule ? Infinity : 0;
    const limit = asked.limit ?? (flags.csv ? Infinity : undefined);
    const answer = askScenarios(
      model,
      { ...asked, limit, sort, engine, schedules },
      { withThresholds: !flags.csv },
    );
    const exitCode = await print(answer, {
      text: (each) => presentScenarios(each, { withConstraints: flags.constraints }),
      json: scenariosJson,
      sheet: scenariosSheet,
    });
    await remark(thresholdRemarks(answer));
    return flags.failIfAttack && hasAttack(answer) ? Exit.attack : exitCode;
  });
}

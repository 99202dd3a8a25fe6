import { type Command, InvalidArgumentError, Option } from 'commander';
import { probabilityJson } from '../../formats/json/probability';
import { probabilitySheet } from '../../formats/sheets';
import { toNumber } from '../../geometry';
import { type Metric, RATE, SHARE, type WithUnits } from '../../model';
import { limitSentences, presentProbability } from '../../presentation/probability';
import { askProbability, metricFor } from '../../questions';
import { analyseEach } from '../analyse-each';
import { Exit, type ExitCode, usageFailure } from '../exit';
import { parseAmount, type Typed, typed } from '../flag-values';
import {
  addChanceFlags,
  addQuestionFlags,
  type AnalysisFlags,
  csvOption,
  FILES_HELP,
  jsonOption,
} from '../flags';
import type { Terminal } from '../terminal';

interface RiskFlags extends AnalysisFlags {
  readonly meanTime?: boolean;
  readonly curve?: boolean;
  readonly importance?: boolean;
  readonly sweep?: string;
  readonly failAbove?: Typed<number>;
}

export function defineRisk(command: Command): Command {
  command
    .description('give the probability of the top, or its PFDavg and SIL')
    .argument('<file...>', FILES_HELP)
    .addOption(jsonOption())
    .addOption(csvOption())
    .option('--mean-time', "add the mean time to the top's success")
    .option('--curve', 'add the probability over time')
    .option('--importance', 'add how much each leaf matters')
    .addOption(
      new Option('--sweep <name>', "give the probability over a parameter's range").conflicts([
        'meanTime',
        'curve',
        'importance',
      ]),
    )
    .option(
      '--fail-above <p>',
      'exit with 4 when the probability exceeds this',
      typed('--fail-above', parseCeiling),
    );
  return addQuestionFlags(addChanceFlags(command), { skipsZeroRates: false });
}

export async function risk(
  terminal: Terminal,
  files: readonly string[],
  flags: RiskFlags,
): Promise<ExitCode> {
  const { meanTime, curve, importance, sweep } = flags;
  if (flags.csv && [meanTime, curve, importance].filter(Boolean).length > 1)
    throw usageFailure('A CSV holds one table: give one of --mean-time, --curve and --importance.');
  const forms = {
    text: presentProbability,
    json: probabilityJson,

    sheet: probabilitySheet,
  };
  return analyseEach(
    files,
    { ...flags, isAboutChances: true },
    terminal,
    async ({ model, asked, print, remark }) => {
      const measured = { ...model, metric: metricFor(model, asked) };
      const failAbove = flags.failAbove?.(measured);
      const answer = askProbability(model, asked, { meanTime, curve, importance, sweep, failAbove });
      const exitCode = await print(answer, forms);
      if (failAbove === undefined) return exitCode;
      if (flags.csv || (flags.json && answer.exceeds === undefined)) await remark(limitSentences(answer));
      return answer.exceeds ? Exit.attack : answer.exceeds === undefined ? Exit.stopped : exitCode;
    },
  );
}

function parseCeiling(text: string, model: WithUnits & { readonly metric?: Metric }): number {
  if (model.metric === 'frequency') return toNumber(parseAmount(text, model, RATE));
  const amount = parseAmount(text, {}, SHARE);
  if (amount.gt(1)) throw new InvalidArgumentError('Give a probability, from 0 to 1.');
  return toNumber(amount);
}

import { type Command, Option } from 'commander';
import { defend as findAdvice, PROBABILITY, riskAdvice } from '../../analysis';
import { adviceJson } from '../../formats/json';
import { riskAdviceCsv, riskAdviceFields, riskAdviceText } from '../../formats/risk';
import { adviceText } from '../../formats/text';
import type { Rational } from '../../geometry';
import { COST } from '../../model';
import { analyse, premisesFor, report } from '../analyse';
import {
  addChanceFlags,
  type ChanceFlags,
  chanceQuestion,
  csvOption,
  type FormatFlags,
  type Forms,
  refuseChanceFlags,
  reportChances,
} from '../chances';
import type { ExitCode } from '../exit';
import { addQuestionFlags, FILE_HELP, jsonOption, parseAmount, type QuestionFlags } from '../flags';
import { readInput } from '../input';
import type { Terminal } from '../terminal';

interface DefendFlags extends QuestionFlags, ChanceFlags, FormatFlags {
  readonly by?: string;
  readonly budget?: Rational;
}

export function defineDefend(command: Command): Command {
  command
    .description('list the best counter-measures for each price')
    .argument('<file>', FILE_HELP)
    .option('--budget <n>', 'the most that the defenses may cost', parseAmount)
    .addOption(
      new Option(
        '--by <aim>',
        'raise the cost of an attack, or lower the probability (default: cost)',
      ).choices([COST, PROBABILITY]),
    )
    .addOption(jsonOption())
    .addOption(csvOption('for probabilities: print CSV'));
  return addQuestionFlags(addChanceFlags(command));
}

export async function defend(
  terminal: Terminal,
  [file]: readonly string[],
  flags: DefendFlags,
): Promise<ExitCode> {
  const { budget, json = false } = flags;
  const isAboutChances = flags.by === PROBABILITY;
  if (!isAboutChances) refuseChanceFlags(flags, '--by probability');
  const input = await readInput(file, terminal);
  return analyse(input, { ...flags, isAboutChances }, terminal, async (analysis) => {
    const { model, question } = analysis;
    if (budget && model.defenses.length === 0)
      await terminal.warn([`${input.name}: note: --budget plays no part, as the model declares no defense.`]);
    if (isAboutChances) {
      const plans = riskAdvice(model, { ...chanceQuestion(analysis, flags, terminal), maxPrice: budget });
      const forms: Forms = {
        text: (premises) => riskAdviceText(model, plans, premises),
        fields: () => riskAdviceFields(plans),
        csv: () => riskAdviceCsv(plans),
      };
      return reportChances(analysis, plans, forms, flags, input, terminal);
    }
    const advice = findAdvice(model, { ...question, maxPrice: budget });
    const premises = premisesFor(analysis, advice);
    const lines = json ? adviceJson(model, advice, premises) : adviceText(model, advice, premises, budget);
    return report(advice, lines, json, input, terminal);
  });
}

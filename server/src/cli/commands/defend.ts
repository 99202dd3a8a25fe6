import type { Command } from 'commander';
import { defend as findAdvice } from '../../analysis';
import { adviceJson } from '../../formats/json';
import { adviceText } from '../../formats/text';
import type { Rational } from '../../geometry';
import { analyse, premisesFor, report } from '../analyse';
import type { ExitCode } from '../exit';
import {
  addQuestionFlags,
  FILE_HELP,
  type JsonFlag,
  jsonOption,
  parseAmount,
  type QuestionFlags,
} from '../flags';
import { readInput } from '../input';
import type { Terminal } from '../terminal';

interface DefendFlags extends QuestionFlags, JsonFlag {
  readonly budget?: Rational;
}

export function defineDefend(command: Command): Command {
  command
    .description('list the best counter-measures for each price')
    .argument('<file>', FILE_HELP)
    .option('--budget <n>', 'the most that the defenses may cost', parseAmount)
    .addOption(jsonOption());
  return addQuestionFlags(command);
}

export async function defend(
  terminal: Terminal,
  [file]: readonly string[],
  flags: DefendFlags,
): Promise<ExitCode> {
  const { budget, json = false } = flags;
  const input = await readInput(file, terminal);
  return analyse(input, flags, terminal, async (analysis) => {
    const { model, question } = analysis;
    if (budget && model.defenses.length === 0)
      await terminal.warn([`${input.name}: note: --budget plays no part, as the model declares no defense.`]);
    const advice = findAdvice(model, { ...question, maxPrice: budget });
    const premises = premisesFor(analysis, advice);
    const lines = json ? adviceJson(model, advice, premises) : adviceText(model, advice, premises, budget);
    return report(advice, lines, json, input, terminal);
  });
}

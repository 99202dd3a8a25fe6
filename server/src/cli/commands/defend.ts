import type { Command } from 'commander';
import { defend as findAdvice, type KnownPlans, PROBABILITY, recommend, riskAdvice } from '../../analysis';
import { adviceJson } from '../../formats/json';
import { type Case, recommendationFields, recommendationText } from '../../formats/recommendation';
import { riskAdviceCsv, riskAdviceFields, riskAdviceText } from '../../formats/risk';
import { adviceText } from '../../formats/text';
import { analyse, noteIdleBudget, premisesFor, report } from '../analyse';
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
import {
  addBuyingFlags,
  addQuestionFlags,
  type BuyingFlags,
  FILE_HELP,
  jsonOption,
  type QuestionFlags,
} from '../flags';
import { readInput } from '../input';
import type { Terminal } from '../terminal';

type DefendFlags = QuestionFlags & BuyingFlags & ChanceFlags & FormatFlags;

/** The plans are the answer, so the recommendation has only this share of the time limit. */
const RECOMMENDING = 1 / 6;

export function defineDefend(command: Command): Command {
  command
    .description('list the best defenses for each price, and recommend one set for a budget')
    .argument('<file>', FILE_HELP);
  addBuyingFlags(command).addOption(jsonOption()).addOption(csvOption('for probabilities: print CSV'));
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
    await noteIdleBudget(analysis, flags, input, terminal);
    const recommendation = (known: KnownPlans): Case | undefined => {
      if (!budget || flags.csv) return undefined;
      const rest = { ...analysis, question: { ...question, limits: analysis.deadline.share(RECOMMENDING) } };
      const asked = { ...chanceQuestion(rest, flags, terminal), maxPrice: budget, aim: flags.by };
      return { model, asked, recommended: recommend(model, asked, known) };
    };
    if (isAboutChances) {
      const plans = riskAdvice(model, { ...chanceQuestion(analysis, flags, terminal), maxPrice: budget });
      const chosen = recommendation({ riskAdvice: plans });
      const forms: Forms = {
        text: (premises) => [
          ...(chosen ? recommendationText(chosen) : []),
          ...riskAdviceText(model, plans, premises),
        ],
        fields: () => ({ ...riskAdviceFields(plans), ...(chosen && recommendationFields(chosen)) }),
        csv: () => riskAdviceCsv(plans),
      };
      return reportChances(analysis, plans, forms, flags, input, terminal);
    }
    const advice = findAdvice(model, { ...question, maxPrice: budget });
    const premises = premisesFor(analysis, advice);
    const chosen = recommendation({ advice });
    const lines = json
      ? adviceJson(model, advice, premises, chosen && recommendationFields(chosen))
      : [...(chosen ? recommendationText(chosen) : []), ...adviceText(model, advice, premises, budget)];
    return report(advice, lines, json, input, terminal);
  });
}

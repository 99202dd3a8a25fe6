import { type Command, InvalidArgumentError } from 'commander';
import { meansProbability, paretoFront, PROBABILITY, riskFront } from '../../analysis';
import { frontJson } from '../../formats/json';
import { riskFrontCsv, riskFrontFields, riskFrontText } from '../../formats/risk';
import { frontText } from '../../formats/text';
import { COST, TIME } from '../../model';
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
import { type ExitCode, usageFailure } from '../exit';
import { addQuestionFlags, FILE_HELP, jsonOption, type QuestionFlags } from '../flags';
import { readInput } from '../input';
import type { Terminal } from '../terminal';

interface ParetoFlags extends QuestionFlags, ChanceFlags, FormatFlags {
  readonly axes?: [string, string];
}

export function definePareto(command: Command): Command {
  command
    .description("list the attacker's best trade-offs between two measures")
    .argument('<file>', FILE_HELP)
    .option(
      '--axes <a,b>',
      'two of cost, time and the weights, or cost,probability (default: cost,time)',
      parseAxes,
    )
    .addOption(jsonOption())
    .addOption(csvOption('for probabilities: print CSV'));
  return addQuestionFlags(addChanceFlags(command));
}

export async function pareto(
  terminal: Terminal,
  [file]: readonly string[],
  flags: ParetoFlags,
): Promise<ExitCode> {
  const { axes = [COST, TIME], json = false } = flags;
  const input = await readInput(file, terminal);
  return analyse(input, { ...flags, isAboutChances: axes.includes(PROBABILITY) }, terminal, (analysis) => {
    const { model, question } = analysis;
    if (axes.some((axis) => meansProbability(model, axis))) {
      if (!axes.includes(COST)) throw usageFailure(`The one axis that goes with ${PROBABILITY} is ${COST}.`);
      const attempts = riskFront(model, chanceQuestion(analysis, flags, terminal));
      const forms: Forms = {
        text: (premises) => riskFrontText(model, attempts, premises),
        fields: () => riskFrontFields(model, attempts),
        csv: () => riskFrontCsv(model, attempts),
      };
      return reportChances(analysis, attempts, forms, flags, input, terminal);
    }
    refuseChanceFlags(flags, '--axes cost,probability');
    const front = paretoFront(model, axes, question);
    const lines = (json ? frontJson : frontText)(model, front, premisesFor(analysis, front));
    return report(front, lines, json, input, terminal);
  });
}

function parseAxes(text: string): [string, string] {
  const axes = text.split(',').map((axis) => axis.trim());
  if (axes.length !== 2 || axes.includes('') || axes[0] === axes[1]) {
    throw new InvalidArgumentError('Give two different measures, such as cost,time.');
  }
  return [axes[0], axes[1]];
}

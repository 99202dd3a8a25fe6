import { type Command, InvalidArgumentError } from 'commander';
import { frontJson } from '../../formats/json/front';
import { attemptsJson } from '../../formats/json/probability';
import { attemptsSheet } from '../../formats/sheets';
import { COST, TIME } from '../../model';
import { presentFront } from '../../presentation/front';
import { presentAttempts } from '../../presentation/probability';
import { askAttempts, askFront, meansProbability, PROBABILITY } from '../../questions';
import { analyse } from '../analyse';
import { type ExitCode, usageFailure } from '../exit';
import {
  addChanceFlags,
  addKindFlags,
  addQuestionFlags,
  type AnalysisFlags,
  csvOption,
  FILE_HELP,
  jsonOption,
  refuseChanceFlags,
  refuseKindFlags,
} from '../flags';
import { readInput } from '../input';
import type { Terminal } from '../terminal';

interface ParetoFlags extends AnalysisFlags {
  readonly axes?: [string, string];
}

export function definePareto(command: Command): Command {
  command
    .description("list the attacker's best trade-offs between two measures")
    .argument('<file>', FILE_HELP)
    .option(
      '--axes <a,b>',
      'two of cost, time, the weights, the ratings and potential, or cost,probability (default: cost,time)',
      parseAxes,
    )
    .addOption(jsonOption())
    .addOption(csvOption('for probabilities: print CSV'));
  return addQuestionFlags(addKindFlags(addChanceFlags(command), 'attack'));
}

export async function pareto(
  terminal: Terminal,
  [file]: readonly string[],
  flags: ParetoFlags,
): Promise<ExitCode> {
  const { axes = [COST, TIME] } = flags;
  const input = await readInput(file, terminal);
  const use = { ...flags, isAboutChances: axes.includes(PROBABILITY) };
  return analyse(input, use, terminal, ({ model, asked, print }) => {
    if (axes.some((axis) => meansProbability(model, axis))) {
      if (!axes.includes(COST)) throw usageFailure(`The one axis that goes with ${PROBABILITY} is ${COST}.`);
      refuseKindFlags(flags, '--axes cost,probability');
      return print(askAttempts(model, asked), {
        text: presentAttempts,
        json: attemptsJson,
        sheet: attemptsSheet,
      });
    }
    refuseChanceFlags(flags, '--axes cost,probability');
    return print(askFront(model, { ...asked, axes }), { text: presentFront, json: frontJson });
  });
}

function parseAxes(text: string): [string, string] {
  const axes = text.split(',').map((axis) => axis.trim());
  if (axes.length !== 2 || axes.includes('') || axes[0] === axes[1]) {
    throw new InvalidArgumentError('Give two different measures, such as cost,time.');
  }
  return [axes[0], axes[1]];
}

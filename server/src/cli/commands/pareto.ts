import { type Command, InvalidArgumentError } from 'commander';
import { paretoFront } from '../../analysis';
import { frontJson } from '../../formats/json';
import { frontText } from '../../formats/text';
import { COST, TIME } from '../../model';
import { analyse, premisesFor, report } from '../analyse';
import type { ExitCode } from '../exit';
import { addQuestionFlags, FILE_HELP, type JsonFlag, jsonOption, type QuestionFlags } from '../flags';
import { readInput } from '../input';
import type { Terminal } from '../terminal';

interface ParetoFlags extends QuestionFlags, JsonFlag {
  readonly axes?: [string, string];
}

export function definePareto(command: Command): Command {
  command
    .description("list the attacker's best trade-offs between two measures")
    .argument('<file>', FILE_HELP)
    .option('--axes <a,b>', 'two of cost, time and the weights (default: cost,time)', parseAxes)
    .addOption(jsonOption());
  return addQuestionFlags(command);
}

export async function pareto(
  terminal: Terminal,
  [file]: readonly string[],
  flags: ParetoFlags,
): Promise<ExitCode> {
  const { axes = [COST, TIME], json = false } = flags;
  const input = await readInput(file, terminal);
  return analyse(input, flags, terminal, (analysis) => {
    const { model, question } = analysis;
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

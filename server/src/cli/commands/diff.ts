import { type Command, Option } from 'commander';
import { comparisonJson } from '../../formats/json/comparison';
import { jsonLines } from '../../formats/json/lines';
import { markdownLines } from '../../formats/markdown';
import { textLines } from '../../formats/text';
import type { Model } from '../../model';
import { comparisonDoubts, presentComparison } from '../../presentation/comparison';
import { askComparison, type Asked, checkedQuestion, orRefusal } from '../../questions';
import { loadInTime } from '../analyse';
import { askedOf } from '../asked';
import { Exit, type ExitCode, Failure, usageFailure } from '../exit';
import { parseLimit } from '../flag-values';
import { addChanceFlags, addQuestionFlags, type AnalysisFlags, FILE_HELP, jsonOption } from '../flags';
import { type Input, readInput, STANDARD_STREAM } from '../input';
import { Deadline } from '../limits';
import type { Terminal } from '../terminal';

interface DiffFlags extends AnalysisFlags {
  readonly markdown?: boolean;
  readonly failIfWorse?: boolean;
}

export function defineDiff(command: Command): Command {
  command
    .description('say what a change to a model made worse or better')
    .argument('<old>', FILE_HELP)
    .argument('<new>', FILE_HELP)
    .addOption(jsonOption())
    .addOption(new Option('--markdown', 'print Markdown, for a pull request').conflicts('json'))
    .option('--fail-if-worse', 'exit with 4 if anything is worse, and with 3 if that is not known')
    .option('--limit <n>', 'list this many attacks gained and lost, or all for 0 (default: 20)', parseLimit);
  return addChanceFlags(addQuestionFlags(command));
}

export async function diff(
  terminal: Terminal,
  files: readonly string[],
  flags: DiffFlags,
): Promise<ExitCode> {
  if (files.every((file) => file === STANDARD_STREAM))
    throw usageFailure('Only one of the two can be standard input.');
  const inputs = [await readInput(files[0], terminal), await readInput(files[1], terminal)];
  const deadline = new Deadline(flags.timeout);
  const models: (Model | undefined)[] = [];
  for (const input of inputs) models.push(await loadInTime(input, flags, terminal, deadline));
  if (!models[0] || !models[1]) return Exit.badFile;
  const [before, after] = [models[0], models[1]].map((model, side) => ({
    model,
    question: questionFor(model, inputs[side], flags),
  }));
  const options = { limit: flags.limit, limits: deadline.rest, isDecisive: flags.failIfWorse };
  const answer = orRefusal(() => askComparison([before, after], options));
  if (answer instanceof Error) throw usageFailure(answer.message);
  const render = flags.markdown ? markdownLines : textLines;
  await terminal.print(flags.json ? jsonLines(comparisonJson(answer)) : render(presentComparison(answer)));
  if (flags.json)
    await terminal.warn(
      comparisonDoubts(answer).map((sentence) => `${inputs[1].name}: warning: ${sentence}`),
    );
  if (flags.failIfWorse && answer.outcome !== 'no worse')
    return answer.outcome === 'worse' ? Exit.attack : Exit.stopped;
  return answer.complete ? Exit.done : Exit.stopped;
}

/** A flag has to fit both models, and an error names the one that it does not. */
function questionFor(model: Model, { name }: Input, flags: DiffFlags): Asked {
  const question = orRefusal(() => checkedQuestion(model, askedOf(model, flags)));
  if (question instanceof Error) throw new Failure(Exit.usage, name, question.message);
  return question;
}

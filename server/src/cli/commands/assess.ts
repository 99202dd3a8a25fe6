import type { Command } from 'commander';
import { assessmentSheet } from '../../formats/assessment-sheets';
import { assessmentJson } from '../../formats/json/assessment';
import { presentAssessment } from '../../presentation/assessment/goals';
import { askAssessment, RefusalError } from '../../questions';
import { analyse } from '../analyse';
import { type ExitCode, usageFailure } from '../exit';
import {
  addKindFlags,
  addQuestionFlags,
  type AnalysisFlags,
  csvOption,
  FILE_HELP,
  jsonOption,
} from '../flags';
import { readInput } from '../input';
import type { Terminal } from '../terminal';

export function defineAssess(command: Command): Command {
  command
    .description('give the risk of each goal of a threat analysis')
    .argument('<file>', FILE_HELP)
    .addOption(jsonOption())
    .addOption(csvOption());
  return addQuestionFlags(addKindFlags(command, 'attack'), { takesTop: false });
}

export async function assess(
  terminal: Terminal,
  [file]: readonly string[],
  flags: AnalysisFlags,
): Promise<ExitCode> {
  if (flags.kind === 'accident')
    throw usageFailure('--kind accident does not go with assess: an accident takes no attack potential.');
  const input = await readInput(file, terminal);
  return analyse(input, flags, terminal, async ({ model, asked, print }) => {
    const answer = askAssessment(model, asked);
    const exitCode = await print(answer, {
      text: presentAssessment,
      json: assessmentJson,
      sheet: assessmentSheet,
    });
    const grades = answer.goals.flatMap(({ initial, residual }) => [residual, initial]);
    const refusal = grades.find((graded) => graded instanceof RefusalError);
    if (refusal) throw refusal;
    return exitCode;
  });
}

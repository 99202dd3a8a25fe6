import type { Command } from 'commander';
import { plansByRiskSheet } from '../../formats/assessment-sheets';
import { plansByRiskJson } from '../../formats/json/assessment';
import { defensesJson } from '../../formats/json/defenses';
import { planForRequirementsJson } from '../../formats/json/requirements';
import { plansSheet } from '../../formats/sheets';
import { RISK } from '../../model';
import { presentDefensesByRisk } from '../../presentation/assessment/plans';
import { presentDefenses, TO_GO_BY_RISK } from '../../presentation/recommendation';
import { planDoubts, presentPlanForRequirements } from '../../presentation/requirements/plan';
import {
  askDefenses,
  askPlanForRequirements,
  askPlansByRisk,
  goesByRequirements,
  goesByRisk,
  isByProbability,
  PROBABILITY,
  REQUIREMENTS,
} from '../../questions';
import { analyse } from '../analyse';
import { type ExitCode, usageFailure } from '../exit';
import {
  addBuyingFlags,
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
import { refuseNarrowing } from './verify';

export function defineDefend(command: Command): Command {
  command.description('say which defenses to buy').argument('<file>', FILE_HELP);
  addBuyingFlags(command, 'cost, or with --budget one that suits the model')
    .addOption(jsonOption())
    .addOption(csvOption('by probability or by risk: print CSV'));
  return addQuestionFlags(addKindFlags(addChanceFlags(command), 'attack'));
}

export async function defend(
  terminal: Terminal,
  [file]: readonly string[],
  flags: AnalysisFlags,
): Promise<ExitCode> {
  const isAboutChances = flags.by === PROBABILITY;
  if (isAboutChances) refuseKindFlags(flags, '--by probability');
  else if (flags.by !== REQUIREMENTS)
    refuseChanceFlags({ ...flags, csv: flags.csv && flags.by !== RISK }, '--by probability');
  if (flags.kind === 'accident')
    throw usageFailure(
      '--kind accident does not go with defend: an accident has no attacker to put off. Use --by probability.',
    );
  const input = await readInput(file, terminal);
  const use = { ...flags, isAboutChances, isAboutRequirements: flags.by === REQUIREMENTS };
  return analyse(input, use, terminal, async ({ model, asked, print, remark }) => {
    if (goesByRequirements(model, asked)) {
      refuseNarrowing(flags, asked, model, '--by requirements');
      if (flags.csv) throw usageFailure('--csv does not go with --by requirements, which gives one plan.');
      return print(askPlanForRequirements(model, asked), {
        text: presentPlanForRequirements,
        json: planForRequirementsJson,
        doubts: planDoubts,
      });
    }
    if (flags.by !== undefined && goesByRisk(model, asked)) {
      if (flags.top !== undefined)
        throw usageFailure('--top does not go with --by risk, which weighs all goals.');
      const withAdvice = flags.budget !== undefined && !flags.csv;
      return print(askPlansByRisk(model, asked, { withAdvice }), {
        text: presentDefensesByRisk,
        json: plansByRiskJson,
        sheet: plansByRiskSheet,
      });
    }
    if (!isAboutChances) refuseChanceFlags(flags, '--by probability');
    const leavesOutRisks = goesByRisk(model, asked);
    if (leavesOutRisks && flags.json) await remark([TO_GO_BY_RISK]);
    const answer = askDefenses(model, asked, {
      withRecommendation: flags.budget !== undefined && !flags.csv,
    });
    const forms = { text: () => presentDefenses(answer, { leavesOutRisks }), json: defensesJson };
    return isByProbability(answer) ? print(answer, { ...forms, sheet: plansSheet }) : print(answer, forms);
  });
}

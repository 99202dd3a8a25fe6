import { type Command, Option } from 'commander';
import {
  type Curve,
  PROBABILITY,
  type Scenario,
  type Schedule,
  schedule,
  type Synthesis,
  synthesize,
  thresholds,
} from '../../analysis';
import { toCsv } from '../../formats/csv';
import type { Findings } from '../../formats/findings';
import { findingsJson } from '../../formats/json';
import { findingsText } from '../../formats/text';
import { analyse, type Analysis, premisesFor, report } from '../analyse';
import { addChanceFlags, type ChanceFlags, csvOption, type FormatFlags, listAnalysis } from '../chances';
import { Exit, type ExitCode, usageFailure } from '../exit';
import {
  addListFlags,
  addQuestionFlags,
  FILE_HELP,
  jsonOption,
  type ListFlags,
  type QuestionFlags,
} from '../flags';
import { readInput } from '../input';
import type { Terminal } from '../terminal';

interface SynthFlags extends QuestionFlags, ListFlags, ChanceFlags, FormatFlags {
  readonly engine?: 'auto' | 'automata';
  readonly schedule?: boolean;
  readonly failIfAttack?: boolean;
}

/** Half a second of the default limit: nobody asked for thresholds, so they must not be waited for. */
const THRESHOLDS_SHARE = 1 / 120;

export function defineSynth(command: Command): Command {
  command
    .description('list the attack scenarios')
    .argument('<file>', FILE_HELP)
    .addOption(jsonOption())
    .addOption(csvOption('print CSV, as `export --to csv` does').conflicts('schedule'));
  return addListFlags(addQuestionFlags(addChanceFlags(command)), '20')
    .addOption(
      new Option('--engine <name>', '`automata` explores the whole network').choices(['auto', 'automata']),
    )
    .option('--schedule', 'show one run of each scenario')
    .option('--fail-if-attack', 'exit with 4 when any scenario passes the filters');
}

export async function synth(
  terminal: Terminal,
  [file]: readonly string[],
  flags: SynthFlags,
): Promise<ExitCode> {
  const { limit, sort, all, engine, semantics, json = false, csv = false } = flags;
  if (flags.schedule && semantics === 'paper') {
    throw usageFailure(
      'Schedules are runs of the default semantics: leave out --schedule or --semantics paper.',
    );
  }
  const input = await readInput(file, terminal);
  return analyse(input, { ...flags, isAboutChances: sort === PROBABILITY }, terminal, async (loaded) => {
    const analysis = listAnalysis(loaded, flags, terminal);
    const { model, question } = analysis;
    const synthesis = synthesize(model, { ...question, limit, sort, all, engine, semantics });
    const scheduled = flags.schedule ? withSchedules(analysis, synthesis) : synthesis;
    const attackExists = synthesis.scenarios.length > 0 || synthesis.cheapest !== null;
    const { curves, whyNot } =
      scheduled.stopped || csv ? NOT_TRIED : findThresholds(analysis, flags, attackExists);
    const findings: Findings = { ...scheduled, thresholds: curves };

    const premises = premisesFor({ ...analysis, question: { ...question, semantics } }, findings);
    const lines = csv
      ? [toCsv(model, findings).slice(0, -1)]
      : (json ? findingsJson : findingsText)(model, findings, premises);
    const exitCode = await report(findings, lines, json || csv, input, terminal);
    if (whyNot) await terminal.warn([`${input.name}: note: Thresholds are left out: ${whyNot}`]);
    return flags.failIfAttack && attackExists ? Exit.attack : exitCode;
  });
}

function withSchedules(
  { model, question, deadline }: Analysis,
  synthesis: Synthesis,
): Omit<Findings, 'thresholds'> {
  const schedules = new Map<Scenario, Schedule>();
  for (const scenario of synthesis.scenarios) {
    const { run, stopped } = schedule(model, scenario, { ...question, limits: deadline.rest });
    if (!run) return { ...synthesis, schedules, stopped: synthesis.stopped ?? stopped };
    schedules.set(scenario, run);
  }
  return { ...synthesis, schedules };
}

interface FoundThresholds {
  readonly curves: readonly Curve[] | null;
  readonly whyNot?: string;
}

const NOT_TRIED: FoundThresholds = { curves: null };

function findThresholds(
  { model, question, deadline }: Analysis,
  flags: SynthFlags,
  attackExists: boolean,
): FoundThresholds {
  const anyFree = model.parameters.some(({ name, role }) => role !== 'unused' && !question.set?.has(name));
  if (!attackExists || !anyFree) return { curves: [] };
  if (flags.semantics === 'paper') return { curves: null, whyNot: 'they are for the default semantics.' };
  try {
    const { curves, stopped } = thresholds(model, { ...question, limits: deadline.share(THRESHOLDS_SHARE) });
    if (!stopped) return { curves };
    const lack =
      stopped === 'memory'
        ? 'more memory'
        : 'more than their share of the time. A larger --timeout gives them more';
    return { curves: null, whyNot: `they need ${lack}.` };
  } catch (error) {
    // Whatever went wrong here, the scenarios are already known and true.
    return { curves: null, whyNot: (error as Error).message };
  }
}

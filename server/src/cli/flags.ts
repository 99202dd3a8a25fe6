import { type Command, Option } from 'commander';
import type { Constraint, Rational } from '../geometry';
import { COST, type Kind, KINDS, type Metric, METRICS } from '../model';
import type { Aim, Time } from '../questions';
import { usageFailure } from './exit';
import {
  addBound,
  addName,
  addSetting,
  parseAmount,
  parseCount,
  parseLimit,
  parseSeconds,
  parseTime,
  type Typed,
  typed,
} from './flag-values';

/** All that any analysis takes. Each command defines those that it does. */
export interface AnalysisFlags {
  readonly top?: string;
  readonly set?: Typed<Map<string, Rational>>;
  readonly open?: readonly string[];
  readonly where?: Typed<Constraint[]>;
  readonly attacker?: string;
  readonly deploy?: readonly string[];
  readonly deployAll?: boolean;
  readonly undeploy?: readonly string[];
  readonly undeployAll?: boolean;
  readonly block?: readonly string[];
  readonly skipZeroRates?: boolean;
  readonly kind?: Kind;
  readonly faults?: number;
  readonly timeout: number;
  readonly limit?: number;
  readonly sort?: string;
  readonly all?: boolean;
  readonly semantics?: 'default' | 'paper';
  readonly budget?: Typed<Rational>;
  readonly by?: Aim;
  readonly time?: Typed<Time>;
  readonly measure?: Metric;
  readonly withoutRepair?: boolean;
  readonly json?: boolean;
  readonly csv?: boolean;
}

export const FILE_HELP = 'a .dft file, or - for standard input';
export const FILES_HELP = '.dft files, or - for standard input';

const REPEATABLE = ['set', 'open', 'where', 'deploy', 'undeploy', 'block'];

/** Left to itself, Commander keeps the last value of a flag, and so drops a part of the question. */
export function refuseRepeats(command: Command): Command {
  for (const option of command.options) {
    if (!option.required || REPEATABLE.includes(option.name())) continue;
    let times = 0;
    command.on(`option:${option.name()}`, () => {
      if (++times > 1) throw usageFailure(`${option.long} takes one value, but is given twice.`);
    });
  }
  return command;
}

export function jsonOption(): Option {
  return new Option('--json', 'print JSON');
}

export function csvOption(description = 'print CSV'): Option {
  return new Option('--csv', description).conflicts('json');
}

export function addChanceFlags(command: Command): Command {
  return command
    .option(
      '--time <t>',
      "by when, or inf for ever (default: the file's `mission`)",
      typed('--time', parseTime),
    )
    .addOption(
      new Option('--measure <name>', "which figure (default: the file's `measure`)").choices(METRICS),
    )
    .option('--without-repair', 'ignore repair, tests and inspections');
}

/** @param switchOn What makes the command one about probabilities, which this run is not. */
export function refuseChanceFlags(
  { time, measure, withoutRepair, csv }: AnalysisFlags,
  switchOn: string,
): void {
  const flag = time ? '--time' : measure ? '--measure' : withoutRepair ? '--without-repair' : csv && '--csv';
  if (flag) throw usageFailure(`${flag} goes with ${switchOn}.`);
}

/** @param listing The command or the flag that lists scenarios. */
export function refuseMeasure({ measure }: AnalysisFlags, listing: string): void {
  if (measure)
    throw usageFailure(
      `--measure does not go with ${listing}: scenarios ignore repair. Use \`aftermath risk --importance\`.`,
    );
}

export function addQuestionFlags(command: Command, { skipsZeroRates = true, takesTop = true } = {}): Command {
  if (takesTop) command.option('--top <name>', 'ask about this node, in place of `toplevel`');
  command
    .option('--set <name=value>', 'fix a parameter; repeatable', typed('--set', addSetting))
    .option('--open <name>', "ignore a parameter's default; repeatable", addName)
    .option(
      '--where <constraint>',
      "bound totals or parameters, as in 'total_cost <= 200'; repeatable",
      typed('--where', addBound),
    )
    .option('--attacker <name>', "keep to what one of the file's attackers can do")
    .option('--deploy <name>', 'turn a defense on; repeatable', addName)
    .option('--deploy-all', 'turn every defense on')
    .option('--undeploy <name>', 'turn off a defense that is `deployed`; repeatable', addName)
    .addOption(new Option('--undeploy-all', 'turn every defense off').conflicts('deployAll'))
    .option('--block <node>', 'keep a node from succeeding; repeatable', addName);
  if (skipsZeroRates)
    command.option(
      '--skip-zero-rates',
      'let steps with lambda=0 or prob=0 succeed only when an FDEP forces them',
    );
  return command.option('--timeout <seconds>', 'stop searching after this long', parseSeconds, 60);
}

export function addKindFlags(command: Command, defaultKind: string): Command {
  return command
    .addOption(
      new Option('--kind <kind>', `an accident has only faults (default: ${defaultKind})`).choices(KINDS),
    )
    .option('--faults <n>', 'at most this many faults in a scenario', parseCount);
}

/** @param switchOn What makes the command one about probabilities, which this run is. */
export function refuseKindFlags({ kind = 'all', faults }: AnalysisFlags, switchOn: string): void {
  const flag = kind !== 'all' ? '--kind' : faults !== undefined && '--faults';
  if (flag) throw usageFailure(`${flag} does not go with ${switchOn}: probabilities take every scenario.`);
}

export function addListFlags(command: Command, defaultLimit: string): Command {
  return addKindFlags(command, 'all, but attack in fronts, thresholds and plans')
    .option('--limit <n>', `list this many scenarios, or all for 0 (default: ${defaultLimit})`, parseLimit)
    .option('--sort <measure>', 'cost, time, probability, potential, a weight or a rating (default: cost)')
    .option('--all', 'include redundant scenarios')
    .addOption(
      new Option('--semantics <name>', '`paper` gives the published constraints').choices([
        'default',
        'paper',
      ]),
    );
}

export function addBuyingFlags(command: Command, defaultAim: string): Command {
  return command
    .option(
      '--budget <n>',
      'the most that the defenses may cost',
      typed('--budget', (text, model) => parseAmount(text, model, COST)),
    )
    .addOption(
      new Option(
        '--by <aim>',
        `cost, time, probability, risk (of all goals), requirements, potential, a weight or a rating (default: ${defaultAim})`,
      ),
    );
}

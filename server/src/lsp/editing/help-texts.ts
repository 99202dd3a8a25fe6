import type { DftKeywordNames } from '../../language/generated/ast';
import { ADVICE } from '../../language/unsupported';
import type { Construct } from '../../language/vocabulary';
import type { ChanceKey, Measure, Metric } from '../../model';

function refused(construct: Construct): string {
  return `It is not supported: a model in which it can affect the top is not analysed. ${ADVICE[construct]}`;
}

/** Markdown, for hovers and completion. */
export const GATE_HELP: Record<Construct, string> = {
  and: 'Starts all its inputs at once. Succeeds when all have succeeded, and fails when one fails.',
  or: 'Starts all its inputs at once. Succeeds when one succeeds, and fails when all have failed.',
  sand: 'Sequential AND. Starts each input after the one before succeeds. Succeeds when the last succeeds, and fails when one fails.',
  sor: 'Sequential OR. Starts each input after the one before fails. Succeeds when one succeeds, and fails when the last fails.',
  xor: 'Starts all its inputs at once. Succeeds when all have ended, exactly one in success. Fails when a second succeeds, or all have failed.',
  pand: 'Priority AND. Starts all its inputs at once. Succeeds when all have succeeded, left to right. Fails when one fails, or succeeds out of turn.',
  vot: 'Voting, written `KofN` or `votK`. Starts all its N inputs at once. Succeeds when K have succeeded, and fails once that is out of reach.',
  spare:
    'Starts each input after the one before succeeds, and succeeds when none is left. It passes over a spare that another spare gate has claimed. A spare with `dorm=1` starts with the gate.',
  hsp: 'Hot spare. Its inputs run from the start, so it acts as `and`, unless a spare has `dorm=0` and waits its turn, or another spare gate claims one.',
  fdep: 'Functional dependency. Once the first input, its trigger, has succeeded, it forces the other inputs, which are leaves. A forced leaf adds no cost.',
  seq: 'With a parent, or as the top, it is a `sand`. With no parent it is a constraint, as it always is in Storm: each input waits until those to its left have succeeded.',
  por: 'Priority OR. Starts all its inputs at once. Succeeds when the first succeeds before any other has. Fails when the first fails, or another succeeds before it.',
  'por-excl': `Exclusive priority OR. ${refused('por-excl')}`,
  'pand-excl': `Exclusive priority AND. ${refused('pand-excl')}`,
  mutex:
    'Mutual exclusion. Once one input has succeeded, the others fail wherever they would have succeeded. It starts nothing, and needs no parent.',
  pdep: 'Probabilistic dependency, written `pdep=0.2`. With that chance it acts as an `fdep`, for all its dependents. Otherwise it only starts its trigger.',
  rdep: 'Rate dependency, written `rdep=2`. While its first input is down, it multiplies the rates of the others. Scenarios ignore it.',
  moon: 'Written `MooN`, as in `1oo2`. It works while M of its N inputs work, so it is the vote `(N-M+1)ofN`.',
  not: 'Negation. It is down while its one input is up.',
  ccf: 'Common cause, with no parent: `pumps ccf A B beta=0.1;`. That share of the failures brings all its leaves down at once.',
  inspection:
    'Inspection. `inspM` comes every M, and `NinspM` after N exponential stages of rate M. If an input signals, it renews every leaf among them. Scenarios ignore it.',
  repair: `Repair module. ${refused('repair')}`,
  observer: `Another tool's observer, which detects failures. ${refused('observer')}`,
  'foreign-gate': `Another tool's gate. ${refused('foreign-gate')}`,
  'foreign-spare': `Another tool's spare gate, with repair. ${refused('foreign-spare')}`,
  'foreign-dependency': `Another tool's dependency. ${refused('foreign-dependency')}`,
};

const KEYWORDS: Partial<Record<DftKeywordNames, string>> = {
  toplevel: 'Names the top, which is the goal of the attack. A file has one: `toplevel "take over";`',
  param:
    'Declares an unknown constant, for times, weights or probabilities. With no range it is any value from 0 up: `param tBreak in [2, 48];`. With a default, questions take that value: `param rate = 800;`',
  weight:
    'Declares an attribute that is summed like `cost`. `weight injuries;` gives the total `total_injuries`. The attacker wants it high, unless `low` follows.',
  low: 'The attacker wants this weight low, as cost: `weight alerts low;`',
  defense:
    'A counter-measure that blocks or hardens nodes, once it is deployed: `defense "WPA3" price=300 blocks "WLAN";`',
  mission:
    'The time by which the top is to succeed, for probabilities: `mission 8760;`, or with a unit `mission 1y;`. With `inf` it has for ever.',
  unit: 'Names the unit of bare times and rates, or that of a weight: `unit time d;`, `unit cost EUR;`',
  include:
    'Makes the declarations of another file or of a library visible here. They exist once: `include "common.dft";`',
  use: 'The node is a fresh copy of another model. Attributes bind its parameters: `TCU use "reflash.dft" glitch_cost=15000;`',
  measure:
    'Chooses the figure that probabilities give: `unreliability`, `unavailability`, `pfd` or `frequency`, as in `measure pfd;`',
  require:
    'A requirement, with its name, its node and one bound: `require "SR-1" "take over" cost >= 10000;`. `aftermath verify` checks it, and its verdict is a hint.',
  impossible: 'The requirement holds if the node has no scenario at all.',
  rating:
    'A scale of named levels. An attack needs the highest among its steps: `rating expertise layman=0 expert=6;`',
  band: 'Names the attack potentials from this one up to the next band: `band medium from=14;`',
  impact: 'Gives a risk for each band. A node with this impact is a goal: `impact severe high=5 medium=4;`',
  attacker: 'Names a set of bounds on an attack: `attacker thief cost<=1000 time<=1w;`',
  in: 'The range of a parameter, with both its ends: `[2, 48]`. Either may be `inf`, and a weight parameter may be negative.',
  blocks: 'While the defense is deployed, these nodes fail wherever they would have succeeded.',
  hardens:
    'While the defense is deployed, these nodes have other values: `hardens "pick lock" cost+=200 time+=2 prob*=0.5`. Factors apply before sums.',
  deployed: 'The defense is in place. Every question takes it, until it is switched off.',
  inf: 'No bound, as a `maxtime` or an end of a range. As a `cost`, `time` or `mintime`, it says that the step cannot be taken.',
};

export const KEYWORD_HELP: ReadonlyMap<string, string> = new Map(Object.entries(KEYWORDS));

export const ATTRIBUTE_HELP: ReadonlyMap<string, string> = new Map([
  ['time', 'The exact duration of the leaf. It sets both `mintime` and `maxtime`.'],
  ['mintime', 'The least duration of the leaf. It is 0 when absent.'],
  ['maxtime', 'The greatest duration of the leaf. There is none when it is absent or `inf`.'],
  [
    'cost',
    'What the attacker pays. It is added to `total_cost` when the node counts, unless the node is forced.',
  ],
  ['damage', 'The harm done. It is added to `total_damage` when the node counts.'],
]);

export const CHANCE_HELP: Record<ChanceKey, string> = {
  lambda: 'The failure rate: the leaf ends after an exponential time of this rate. With 0 it never does.',
  phases: 'The leaf ends after this many exponential times in a row, each of rate `lambda`.',
  shape: 'The shape k of a Weibull time, which has ended by t with chance 1 - exp(-(t/`rate`)^k).',
  rate: 'The scale of a Weibull time, as Storm names it. It needs a `shape`. A failure rate is `lambda`.',
  mean: 'The mean of the logarithm of a log-normal time. It is 30 at most, and needs a `stddev`.',
  stddev: 'The standard deviation of the logarithm of a log-normal time. It needs a `mean`.',
  prob: 'The chance, from 0 to 1, that the leaf succeeds when it ends. It is 1 when absent.',
  dorm: 'How fast the leaf ages while it is a dormant spare: 0 or more. When absent it is 0 under `csp`, and otherwise 1. In scenarios, a spare with times runs while dormant with 1, and waits with 0.',
  repair:
    'The rate of repair: once its failure is known, the leaf is as new after an exponential time of this rate.',
  mttr: 'The mean time to repair, once the failure is known. It is 1/`repair`.',
  test: 'The time between proof tests. A failure stays hidden until the next one, unless diagnostics notice it.',
  first_test: 'The time of the first proof test. It is `test` when absent.',
  dc: 'Diagnostic coverage: the share of the failures that is noticed at once. It needs an `mttr` or a `repair`.',
  test_coverage: 'The share of the unnoticed failures that a proof test finds. The rest stay for good.',
  res: 'The chance that a failure is undone at once.',
  interval:
    'The leaf signals to an inspection once it has left this phase. The time between proof tests is `test`.',
  beta: "The share of the failures of a gate's equal leaves that has a common cause, and brings them all down.",
  beta_d: 'The share of the noticed failures that has a common cause. It is `beta` when absent.',
};

export const METRIC_HELP: Record<Metric, string> = {
  unreliability: 'The chance that the top has been down by the mission time. It is the default.',
  unavailability:
    'The chance that the top is down at the mission time. With `inf`, its share of time in the long run.',
  pfd: 'The mean unavailability over the mission: the PFDavg of IEC 61508. It comes with its SIL band.',
  frequency: 'How often the top goes down for each unit of time, on average over the mission.',
};

export const FAILS_HELP =
  'With `fails=never` the leaf is sure to succeed between its `mintime` and `maxtime`, as a guard is sure to come. Only a defense that blocks it, or a MUTEX, makes it fail.';

export const SETTING_HELP: ReadonlyMap<string, string> = new Map([
  ['price', 'What it costs to deploy the defense. It is 0 when absent.'],
  [
    'prob',
    'The chance that the defense blocks, with one coin for all its nodes. Below 1 it removes no scenario.',
  ],
]);
export const FOREIGN_HELP =
  "Another tool's attribute. `mttf` and `mtbf` are 1/`lambda`. Any other plays no part if its value is neutral, and otherwise stops the analyses that it could change.";

export function weightHelp({ name, direction }: Measure): string {
  return `A weight that this file declares, and that the attacker wants ${direction}. It is added to \`total_${name}\` when the node counts.`;
}

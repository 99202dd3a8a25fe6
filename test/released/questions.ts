import { readdirSync } from 'node:fs';

const models = (folder) =>
  readdirSync(`test/fixtures/${folder}`)
    .filter((name) => name.endsWith('.dft'))
    .map((name) => `test/fixtures/${folder}/${name}`);

const reference = (name) => `test/fixtures/reference/${name}.dft`;
const field = (name) => `test/fixtures/field/${name}.dft`;

/** A line of words, of which one in single quotes may hold spaces. */
const words = (line) => line.match(/'[^']*'|\S+/g).map((word) => word.replaceAll("'", ''));

const [IOT, SPACEX, HOSPITAL] = [reference('iot'), reference('spacex'), field('hospital')];
const SLOW = [field('long-fractions')];

const ON_EVERY_MODEL = ['check', 'synth --limit 6', 'pareto', 'defend'];

const ON_SOME_MODELS = [
  'synth --all --limit 6 --sort time',
  'synth --limit 2 --schedule',
  'synth --limit 3 --engine automata',
  "synth --limit 3 --where 'total_time <= 6' --fail-if-attack",
  "synth --limit 3 --where 'total_cost >= 12'",
];
const SOME_MODELS = ['iot', 'gate-fdep', 'gate-xor', 'failing-sor', 'tree-03', 'tree-11']
  .concat('shared-head-start', 'shared-02', 'shared-05', 'shared-09', 'shared-12')
  .map(reference);

const SINGLE = [
  `synth ${IOT} --semantics paper`,
  `synth ${IOT} --set CostFindLAN_AP=20 --set tMax_Break=5/2 --schedule`,
  `synth ${IOT} --where 'total_cost <= 100' --fail-if-attack`,
  `synth ${IOT} --where 'total_cost + 10*total_time <= 330' --where 'tMax_Break >= 3'`,
  `synth ${IOT} --set tMax_Break=1`,
  `synth ${IOT} --set nothing=1`,
  `synth ${IOT} --sort nothing`,
  `synth ${IOT} --deploy nothing`,
  `synth ${IOT} --no-such-flag`,
  `synth ${SPACEX} --sort damage --limit 0`,
  `pareto ${SPACEX} --axes cost,damage`,
  `synth ${HOSPITAL} --limit 4 --sort damage`,
  `synth ${HOSPITAL} --limit 4 --deploy-all --set insider_price=20000 --set crack_hours=10`,
  `pareto ${HOSPITAL} --axes cost,damage --set insider_price=20000`,
  `pareto ${HOSPITAL} --axes time,damage`,
  `defend ${HOSPITAL} --set insider_price=20000`,
  `defend ${HOSPITAL} --set insider_price=20000 --budget 10000 --where 'total_time <= 100'`,
  `defend ${HOSPITAL} --set insider_price=20000 --deploy 'Block Office macros' --deploy 'Immutable backups'`,
  `pareto ${field('unreachable-point')} --axes cost,damage`,
  'synth test/fixtures/bench/tree-100-all-gates.dft --limit 3',
  'synth test/fixtures/bench/dag-243.dft --limit 3',
  'synth test/fixtures/cliffs/fdep-over-vote.dft --limit 3',
  'synth missing.dft',
  'check missing.dft',
];

const NEW_WORDS = 'test/fixtures/released/new-words.dft';
const ON_NEW_WORDS = [
  'synth --all',
  'synth --sort expertise --set h=2 --set d=4',
  'risk --set h=2 --set d=4',
];

const FIRST_WORDS = 'test/fixtures/released/first-words.dft';
const EXAMPLES = ['iot', 'falcon9'].map((name) => `test/fixtures/bare/${name}.dft`);

const RISK = models('risk');
const [STATION, COOLING] = [field('pumping-station'), field('cooling')];

const OF_PROBABILITIES = [
  `risk ${STATION}`,
  `risk ${STATION} --time 100 --curve`,
  `risk ${STATION} --mean-time --importance`,
  `risk ${STATION} --where 'total_cost <= 1000'`,
  `risk ${STATION} --deploy 'fuel lock' --fail-above 0.5`,
  `risk ${STATION} --fail-above 0.5`,
  `pareto ${STATION} --axes cost,probability`,
  `defend ${STATION} --by probability --budget 2000`,
  `defend ${STATION} --by probability --where 'total_cost <= 1000'`,
  `defend ${STATION} --budget 2000`,
  `synth ${STATION} --sort probability --limit 3`,
  `risk ${COOLING}`,
  `risk ${COOLING} --set wear=1e-4 --mean-time --importance --curve`,
  `risk ${COOLING} --sweep wear --fail-above 0.05`,
  `risk ${COOLING} --top fans --set wear=1e-4 --time inf`,
  `risk ${HOSPITAL}`,
  `synth ${field('zero-rate')} --skip-zero-rates`,
  `synth ${HOSPITAL} --top 'Initial access' --limit 3`,
];

const on = (files, commands) =>
  files.flatMap((file) => commands.map((command) => words(command).toSpliced(1, 0, file)));

/** The command lines to record of a release. Each is run with `--json`. */
export const QUESTIONS = [
  ...on(
    [...models('reference'), ...models('field')].filter((file) => !SLOW.includes(file)),
    ON_EVERY_MODEL,
  ),
  ...on(SOME_MODELS, ON_SOME_MODELS),
  ...on(models('gates'), ['synth --limit 6']),
  ...on(RISK, ['risk', 'risk --time 2']),
  ...on(
    RISK.filter((file) => file.includes('attack')),
    ['pareto --axes cost,probability', 'defend --by probability'],
  ),
  ...[...SINGLE, ...OF_PROBABILITIES].map(words),
  ...on([NEW_WORDS], ON_NEW_WORDS),
  ...on([FIRST_WORDS, ...EXAMPLES], ON_EVERY_MODEL),
];

/** Thresholds get a share of the limit, so a long one keeps them in the answer on a busy machine. */
export const noHurry = ([command]) => (command === 'check' ? [] : ['--timeout', '100000']);

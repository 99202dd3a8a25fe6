// Each command and aim, with the options that it takes.
import { expect } from 'vitest';
import { Asking, NoAnswer } from './asking';
import type { Case } from './cases';
import {
  advice,
  attempts,
  BY_PROBABILITY,
  BY_RISK,
  byMeasure,
  curve,
  frontOf,
  grades,
  handedOver,
  importance,
  listBy,
  planForRequirements,
  plansBy,
  sweepOf,
  thresholds,
  verdicts,
} from './plain-questions';

const COMMON = '--deploy --undeploy --block --set --open --attacker';
const OF_ATTACKS = `${COMMON} --where --skip-zero-rates --kind --faults`;
const OF_CHANCES = `${COMMON} --where --top --time --without-repair`;
const OF_REQUIREMENTS = `${COMMON} --skip-zero-rates --time --without-repair`;

/** The report has the first sentence of each command, under those of its options that the command takes. */
async function report(asking: Asking, { random, prices }: Case): Promise<void> {
  const aim = random.pick([
    'cost',
    'time',
    'probability',
    ...(asking.text.includes('rating') ? ['risk'] : []),
    'requirements',
  ]);
  const budget = `--by ${aim} --budget ${random.between(0, 12)}`;
  const squeezed = (text: string) => text.replace(/<[^>]*>|&\w+;|\W/g, '');
  const html = squeezed(await asking.printed(`export --to html ${budget}`));
  const commands = {
    risk: 'risk --mean-time',
    verify: 'verify',
    assess: 'assess',
    ...(prices.size > 0 && { [`defend ${budget}`]: `defend --by ${aim}` }),
  };
  for (const [command, subject] of Object.entries(commands)) {
    const { takes, needs = '' } = SUBJECTS[subject];
    if (!asking.text.includes(needs)) continue;
    const own = new Asking(
      asking.text,
      asking.options.filter(({ flags }) => takes.split(' ').includes(flags[0])),
    );
    const [first] = (await own.printed(command).catch(() => '')).split('\n');
    if (first.includes('simulated')) throw new NoAnswer(first);
    // Why to buy nothing is an extra, and the accidents that remain depend on the kind.
    const gist = first.replace(/(?<=Buy nothing).*|, and \d+ accident.*/i, '');
    expect(html.includes(squeezed(gist)), `${command}: ${first}`).toBe(true);
  }
}

/** The requirements that advice leaves unmet are those that do not hold once it is followed. */
async function unmet(command: string, asking: Asking): Promise<void> {
  const { recommendation } = await asking.json(command);
  if (!recommendation?.unmet) return;
  const options = asking.options.filter(({ flags }) => OF_REQUIREMENTS.split(' ').includes(flags[0]));
  const { requirements } = await new Asking(asking.text, options)
    .buying(recommendation.deploy)
    .json('verify');
  const named = (...verdicts: string[]) =>
    requirements.filter(({ verdict }) => verdicts.includes(verdict)).map(({ name }) => name);
  expect(recommendation.unmet).toEqual({ failing: named('fails', 'depends'), unknown: named('unknown') });
}

interface Subject {
  /** The flags that it takes. */
  readonly takes: string;
  /** What the model's text must have. */
  readonly needs?: string;
  readonly agrees?: (asking: Asking, model: Case) => Promise<void>;
}

const ofScenarios = (agrees, needs?: string): Subject => ({ takes: `${OF_ATTACKS} --top`, agrees, needs });
const ofChances = (agrees?, needs?: string): Subject => ({ takes: `${OF_CHANCES} --measure`, agrees, needs });
const buying = (aim: string, subject: Subject): Record<string, Subject> => ({
  [`defend --by ${aim}`]: {
    ...subject,
    takes: `${subject.takes} --budget`,
    agrees: async (asking, model) => {
      await subject.agrees(asking, model);
      await unmet(`defend --by ${aim}`, asking);
    },
  },
});

export const SUBJECTS: Record<string, Subject> = {
  synth: ofScenarios(listBy('cost')),
  'synth --sort time --schedule': ofScenarios(listBy('time')),
  'synth --all --engine automata': ofScenarios(thresholds, 'c0'),
  'synth --sort potential': ofScenarios(listBy('potential'), 'rating'),
  'synth --sort probability': { takes: `${OF_ATTACKS} ${OF_CHANCES}`, agrees: listBy('probability') },
  pareto: ofScenarios(frontOf('cost', 'time')),
  'pareto --axes cost,damage': ofScenarios(frontOf('cost', 'damage')),
  'pareto --axes potential,cost': ofScenarios(frontOf('potential', 'cost'), 'rating'),
  'pareto --axes cost,probability': ofChances(attempts),
  'risk --mean-time': ofChances(),
  'risk --curve': ofChances(curve),
  'risk --importance': ofChances(importance),
  'risk --sweep wear': ofChances(sweepOf('wear'), 'wear'),
  'risk --sweep c0': ofChances(sweepOf('c0'), 'c0'),
  'export --to html': { takes: `${OF_ATTACKS} ${OF_CHANCES} --measure`, agrees: report },
  'export --to galileo': { takes: `${OF_CHANCES} --skip-zero-rates`, agrees: handedOver },
  assess: { takes: OF_ATTACKS, needs: 'rating', agrees: grades },
  verify: { takes: OF_REQUIREMENTS, agrees: verdicts },
  'defend --budget 6': ofScenarios(advice),
  ...buying('cost', ofScenarios(plansBy('cost', byMeasure('cost')))),
  ...buying('time', ofScenarios(plansBy('time', byMeasure('time')))),
  ...buying('damage', ofScenarios(plansBy('damage', byMeasure('damage')))),
  ...buying('skill', ofScenarios(plansBy('skill', byMeasure('skill')), 'rating')),
  ...buying('potential', ofScenarios(plansBy('potential', byMeasure('potential')), 'rating')),
  ...buying('probability', {
    takes: `${OF_CHANCES} --measure --skip-zero-rates`,
    agrees: plansBy('probability', BY_PROBABILITY),
  }),
  ...buying('risk', { takes: OF_ATTACKS, needs: 'rating', agrees: plansBy('risk', BY_RISK) }),
  ...buying('requirements', { takes: OF_REQUIREMENTS, agrees: planForRequirements }),
};

/** Some of the options that the subject takes. */
export function askingOf({ text, options, random }: Case, { takes }: Subject): Asking {
  const budget = { flags: ['--budget', `${random.between(0, 12)}`] };
  const taken = [...options, budget].filter(({ flags }) => takes.split(' ').includes(flags[0]));
  return new Asking(
    text,
    taken.filter((option) => random.chance(option === budget ? 0.6 : 0.3)),
  );
}

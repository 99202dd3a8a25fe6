// Rated models whose answers come from listing every attack under every plan.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { json } from './support';

const FOLDER = 'test/fixtures/assessment';
const expected = JSON.parse(readFileSync(`${FOLDER}/expected.json`, 'utf8'));
const cases = Object.entries<object>(expected).flatMap(([file, byAttacker]) =>
  Object.entries(byAttacker).map(([attacker, answers]) => ({ file, attacker, ...answers })),
);

describe.each(cases)('$file, against $attacker', ({ file, attacker, assess, byRisk, byCost }) => {
  const ask = (command) =>
    json(`${command} ${FOLDER}/${file} ${attacker === 'anyone' ? '' : `--attacker ${attacker}`}`);

  test('each goal has its grades', async () => {
    const { code, goals } = await ask('assess');
    const plain = ({ potential, feasibility, risk }) => ({ potential, feasibility, risk });
    const grades = goals.map(({ goal, initial, residual }) => [
      goal,
      { initial: plain(initial), residual: plain(residual) },
    ]);
    expect([code, Object.fromEntries(grades)]).toEqual([0, assess]);
  });

  test('the plans by risk', async () => {
    const { plans } = await ask('defend --by risk');
    expect(
      plans.map(({ price, risks }) => [Number(price), Object.values<number>(risks).sort((a, b) => b - a)]),
    ).toEqual(byRisk);
  });

  test('the plans by cost', async () => {
    const { plans } = await ask('defend --by cost');
    expect(plans.map(({ price, best }) => [Number(price), best && Number(best)])).toEqual(byCost);
  });
});

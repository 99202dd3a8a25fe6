import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import {
  defend,
  gateReaches,
  paretoFront,
  schedule,
  synthesize,
  thresholds,
} from '../../server/src/analysis';
import { rational } from '../../server/src/geometry';
import { parseConstraint } from '../../server/src/language';
import { modelOf } from '../support/model';
import { shown } from './listing';

const text = readFileSync(new URL('../fixtures/reference/iot.dft', import.meta.url), 'utf8');
const iot = modelOf(text);
const names = (ids) => ids.map((id) => iot.nodes[id].name);

it('the LAN route is the cheapest while its port costs at most 52, and then the WLAN route at 232', () => {
  const { stretches } = thresholds(iot).curves.find(({ parameter }) => parameter === 'CostFindLAN_AP');
  expect(
    stretches.map(({ from, to, includesTo, best }) => [
      shown(from),
      shown(to),
      includesTo,
      shown(best.slope),
      shown(best.intercept),
      names(best.steps)[1],
    ]),
  ).toEqual([
    ['0', '52', true, '1', '180', 'find_LAN_access_port'],
    ['52', 'inf', false, '0', '232', 'find_WLAN'],
  ]);
});

it('a schedule uses the values that were given, and picks the others', () => {
  const question = { set: new Map([['CostFindLAN_AP', rational(7)]]) };
  const { values, leaves } = schedule(iot, synthesize(iot, question).scenarios[0], question).run;
  expect([...values].map(([name, value]) => `${name}=${shown(value)}`)).toEqual([
    'CostFindLAN_AP=7',
    'tMax_Break=2',
  ]);
  expect(leaves.map(({ start, end }) => `${shown(start)}..${shown(end)}`)).toEqual([
    '0..10',
    '0..1',
    '0..1/2',
    '10..11',
    '11..23/2',
  ]);
});

it('each plan is strictly better than the one before, and a deployed defense is not bought again', () => {
  const model = modelOf(`${text}
    defense port price=10 blocks access_LAN;
    defense WPA3 price=300 blocks break_WPA_keys;
    defense patch price=400 blocks exploit_software_vulnerability;`);
  const plans = (question) =>
    defend(model, question).plans.map(({ deploy, price, cheapest }) => [
      deploy.join(),
      shown(price),
      shown(cheapest),
    ]);
  expect(plans({})).toEqual([
    ['', '0', '180'],
    ['port', '10', '232'],
    ['port,WPA3', '310', null],
  ]);
  expect(plans({ deploy: ['port'] })).toEqual([
    ['', '0', '232'],
    ['WPA3', '300', null],
  ]);
});

it.each([
  [
    'a rival gate',
    'T pand x O; O or G H c; G or a; H sand a b; x time=2; a time=1; b time=2 cost=5; c time=3 cost=1;',
    'G',
    [],
  ],
  [
    'a cheaper way past a gate',
    'T or G H c; G or a cost=100; H sand a b; a time=1; b time=2 cost=5; c cost=1;',
    'G',
    [],
  ],
  ['a forced leaf', 'T or F c; F fdep a d; a cost=5; d damage=9; c cost=1;', 'd', ['total_damage <= 3']],
])(
  'an attack that one defense opens, by blocking %s, does not hide a plan without it',
  (_, nodes, blocked, bounds) => {
    const model = modelOf(
      `toplevel T; ${nodes} defense D price=1 blocks ${blocked} c; defense E price=2 blocks c;`,
    );
    const { plans } = defend(model, { where: bounds.map((bound) => parseConstraint(bound)) });
    expect(plans.map(({ deploy }) => deploy.join())).toEqual(['', 'D', 'E']);
  },
);

it('steps are ranked when no run is as fast as the infimum', () => {
  const { ranking } = defend(modelOf('toplevel a; param t; a time=t;'), {
    where: [parseConstraint('t > 3')],
  });
  expect(ranking).toEqual([{ step: 0, cheapest: null, fastest: null }]);
});

it('a step is ranked, last, when blocking it opens an attack', () => {
  const model = modelOf('toplevel T; T or F c; F fdep a d; a cost=1; d damage=9; c cost=5;');
  const { ranking } = defend(model, { where: [parseConstraint('total_damage <= 3')] });
  expect(ranking.map(({ step, cheapest }) => [model.nodes[step].name, shown(cheapest)])).toEqual([
    ['c', null],
    ['d', '1'],
  ]);
});

it('steps that stop every attack are ranked before those that make it dearer', () => {
  const { ranking, cut } = defend(iot);
  expect(ranking.map(({ cheapest }) => shown(cheapest))).toEqual([null, null, null, '232', '232']);
  expect(names(cut)).toEqual(['get_credentials']);
});

it('a defense that cannot help in its own part is known never to help, however many defenses the rest has', () => {
  const doors = Array.from({ length: 12 }, (_, index) => index);
  const model = modelOf(`
    toplevel top; top and enter ${doors.map((index) => `door${index}`).join(' ')};
    enter or window gate; window and ladder pane; gate cost=1; ladder cost=2; pane cost=3;
    defense bars price=1 blocks ladder pane;
    ${doors.map((i) => `door${i} or pick${i} drill${i}; pick${i} cost=1; drill${i} cost=2; defense lock${i} price=1 blocks pick${i};`).join('\n')}
    defense shutters price=1 blocks pane;`);
  const { neverHelp, undecided } = defend(model);
  expect([neverHelp, undecided]).toEqual([['bars', 'shutters'], []]);
});

it('extras that are too costly are left out and claim nothing, and the plans are still complete', () => {
  const model = modelOf(
    `${text} defense port price=10 blocks access_LAN; defense twin price=20 blocks access_LAN;`,
  );
  const { plans, ranking, cut, neverHelp, undecided, stopped } = defend(model, { extraWork: 1 });
  expect([plans.length, ranking, cut, neverHelp, undecided, stopped]).toEqual([
    2,
    undefined,
    undefined,
    [],
    ['twin'],
    undefined,
  ]);
});

it('every analysis says when it was stopped', () => {
  const question = { limits: { seconds: 0 } };
  const answers = [thresholds, defend, gateReaches].map((analysis) => analysis(iot, question));
  expect([...answers, paretoFront(iot, ['cost', 'time'], question)].map(({ stopped }) => stopped)).toEqual(
    Array(4).fill('time'),
  );
  expect(schedule(iot, synthesize(iot).scenarios[0], question).run).toBeUndefined();
});

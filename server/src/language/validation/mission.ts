import { defaultsOf } from '../../model';
import type { Expression, Mission } from '../generated/ast';
import { openValue } from '../lowering/chance-values';
import { infinityOf, numberOf } from '../lowering/evaluate';
import { loweringOf } from '../lowering/lower';
import { checkLinear } from './attributes';
import { type Accept, type Checks, placeOf } from './checks';

export const missionChecks: Checks = { Mission: checkMission };

function checkMission(node: Mission, accept: Accept): void {
  const [first] = node.$container.missions;
  if (node !== first)
    accept('error', `A file has one \`mission\`, and there is one on ${placeOf(first, node)}.`, { node });
  if (!node.time || infinityOf(node.time) === 1) return;
  if (infinityOf(node.time) === -1 || numberOf(node.time)?.lt(0))
    accept('error', 'The mission time is negative.', { node: node.time });
  else if (node.time.parameters.length === 0 || node.time.parameters.some(({ ref }) => !ref))
    checkLinear(node.time, accept);
  else checkOpenTime(node.time, accept);
}

/** It need not be linear in its parameters. */
function checkOpenTime(node: Expression, accept: Accept): void {
  const open = openValue(node);
  if (typeof open === 'string') return accept('error', `The mission time ${open}`, { node });
  const defaults = defaultsOf(loweringOf(node).draft);
  if (!open.parameters.every((name) => defaults.has(name))) return;
  const time = open.at(defaults);
  if (!time || time.lt(0))
    accept('error', `With the defaults, the mission time ${time ? 'is negative' : 'divides by zero'}.`, {
      node,
    });
}

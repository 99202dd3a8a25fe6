import type { Mission } from '../generated/ast';
import { infinityOf, numberOf } from '../lowering/evaluate';
import { checkConstant } from './attributes';
import { type Accept, type Checks, lineOf } from './checks';

export const missionChecks: Checks = { Mission: checkMission };

function checkMission(node: Mission, accept: Accept): void {
  const [first] = node.$container.missions;
  if (node !== first)
    accept('error', `A file has one \`mission\`, and there is one on line ${lineOf(first)}.`, { node });
  if (!node.time || infinityOf(node.time) === 1) return;
  if (infinityOf(node.time) === -1 || numberOf(node.time)?.lt(0))
    accept('error', 'The mission time is negative.', { node: node.time });
  else checkConstant(node.time, 'The mission time', accept);
}

// The probability attributes, and `mission`.
import type { File, Mission } from '../generated/ast';
import { infinityOf, numberOf } from '../lowering/evaluate';
import { loweringOf } from '../lowering/lower';
import { checkConstant, reportMisread } from './attributes';
import { type Accept, type Checks, lineOf, mayBeElsewhere } from './checks';

export const chanceChecks: Checks = { File: warnFlaws, Mission: checkMission };

function warnFlaws(file: File, accept: Accept): void {
  for (const { attribute: node, message } of loweringOf(file).flaws) {
    const isEcho = node.parameters.some(({ ref, $refText }) => !ref && mayBeElsewhere(node, $refText));
    if (!isEcho && !reportMisread(node, 'warning', accept)) accept('warning', message, { node });
  }
}

function checkMission(node: Mission, accept: Accept): void {
  const [first] = node.$container.missions;
  if (node !== first)
    accept('error', `A file has one \`mission\`, and there is one on line ${lineOf(first)}.`, { node });
  if (!node.time || infinityOf(node.time) === 1) return;
  if (infinityOf(node.time) === -1 || numberOf(node.time)?.lt(0))
    accept('error', 'The mission time is negative.', { node: node.time });
  else checkConstant(node.time, 'The mission time', accept);
}

// The K and N of a voting gate.
import { plural, series } from '../../common';
import type { Node } from '../generated/ast';
import { loweringOf } from '../lowering/lower';
import { code, named } from '../names';
import { votingOf } from '../vocabulary';
import { type Accept, at } from './checks';
import { forgottenInputs } from './vote-fixes';

/** DFTCalc ignores N, so a wrong one is a warning, unless the file holds just the inputs that are missing. */
export function checkVote(node: Node, accept: Accept): void {
  const { structure, draft } = loweringOf(node);
  const id = node.$containerIndex!;
  const [count, written] = [structure.inputs[id].length, structure.written[id].length];
  const { k, n = count } = votingOf(node.gate!);
  const word = code(node.gate!);
  const has = `${named(node.name)} has ${plural(count, 'input')}${written > count ? ', not counting dummy FDEP links' : ''}`;
  const info = at(node, 'gate', 'wrong-vote');
  const forgotten = forgottenInputs(node).map(({ name }) => named(name));
  const unused = forgotten.length > 0 ? ` Nothing uses ${series(forgotten, 'or')}.` : '';
  if (draft.nodes[id].kind !== 'gate')
    return accept('error', `${has}, so in ${word} K must be from 1 to ${count}.${unused}`, info);
  if (n === count || n === written) return;

  const question = n > count ? `Is an input missing?${unused}` : `Is K still right for ${count} inputs?`;
  const isSure = n > written && forgotten.length === n - written;
  const reading = isSure ? '' : ` It is read as ${code(`${k}of${count}`)}, as in DFTCalc.`;
  accept(isSure ? 'error' : 'warning', `${has}, but ${word} says ${n}.${reading} ${question}`, info);
}

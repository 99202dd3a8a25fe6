// The measure, and the statements that only probabilities follow.
import { plural, series } from '../../common';
import { isInspection, isMetric, METRICS, SHARE_KEYS } from '../../model';
import type { MeasureChoice, Node } from '../generated/ast';
import { loweringOf } from '../lowering/lower';
import { code, named, nearest } from '../names';
import { SCENARIOS_ONLY } from '../problem';
import { votingOf } from '../vocabulary';
import { type Accept, at, type Checks, placeOf } from './checks';

export const upkeepChecks: Checks = { MeasureChoice: checkMeasure, Node: checkStatement };

const SYNONYMS = new Map(
  Object.entries({
    pfdavg: 'pfd',
    sil: 'pfd',
    pfh: 'frequency',
    availability: 'unavailability',
    reliability: 'unreliability',
    probability: 'unreliability',
  }),
);

function checkMeasure(node: MeasureChoice, accept: Accept): void {
  const [first] = node.$container.measures;
  if (node !== first)
    accept('error', `A file has one \`measure\`, and there is one on ${placeOf(first, node)}.`, { node });
  const word = node.kind.toLowerCase();
  if (isMetric(word)) return;
  const message = `${code(node.kind)} is no measure. Write ${series(METRICS.map(code), 'or')}.`;
  accept('error', message, at(node, 'kind', 'other-name', SYNONYMS.get(word) ?? nearest(word, METRICS)));
}

function checkStatement(node: Node, accept: Accept): void {
  if (node.gate === undefined) return;
  const { structure, draft, attributes } = loweringOf(node);
  const id = node.$containerIndex!;
  const [name, inputs, info] = [named(node.name), structure.inputs[id], at(node, 'gate')];
  if (structure.broken.has(id) || inputs.length === 0) return;
  const has = `${name} has ${plural(inputs.length, 'input')}`;
  switch (structure.constructs[id]) {
    case 'not':
      if (inputs.length > 1)
        accept('error', `${has}, but a \`not\` takes one. Put them under an \`or\` or an \`and\`.`, info);
      else if (draft.refusals.find(({ kind }) => kind === 'negation')?.node === id)
        accept(
          'info',
          'A top above a `not` has probabilities, and no scenarios.',
          at(node, 'gate', SCENARIOS_ONLY),
        );
      return;
    case 'moon': {
      if (draft.nodes[id].kind === 'gate') return;
      const { k, n } = votingOf(node.gate);
      const near = `${Math.min(Math.max(n! - k + 1, 1), inputs.length)}oo${inputs.length}`;
      const message = `${has}, so in ${code(node.gate)} N must be ${inputs.length}, and M from 1 to ${inputs.length}.`;
      return accept('error', message, at(node, 'gate', 'other-name', near));
    }
    case 'ccf':
      if (!SHARE_KEYS.some((key) => attributes.find(node, key)))
        accept('error', `The \`ccf\` ${name} needs the share of its common cause, as in \`beta=0.1\`.`, info);
      return;
    case 'inspection': {
      const signals = inputs.some((input) => {
        const each = draft.nodes[input];
        return each.kind !== 'leaf' || each.chances?.interval;
      });
      if (isInspection(draft.nodes[id]) && !signals)
        accept(
          'warning',
          `Nothing can signal to ${name}, so it never renews a leaf. Give its leaves an \`interval\`, the phase after which their wear shows.`,
          info,
        );
    }
  }
}

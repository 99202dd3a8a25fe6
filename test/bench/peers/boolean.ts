import { readFileSync } from 'node:fs';
import { relevantNodes } from '../../../server/src/model';
import { modelOf } from '../../support/model';

/** A model of AND, SAND, OR and VOT without its times: each gate needs so many of its inputs. Inputs come first. */
export function booleanModel(file) {
  const model = modelOf(readFileSync(file, 'utf8'));
  const nodes = relevantNodes(model).map((id) => {
    const { kind, type, threshold, inputs, weights } = model.nodes[id];
    const needed = { and: inputs.length, sand: inputs.length, or: 1, vot: threshold }[type];
    if (kind !== 'leaf' && !needed) throw new Error(`A ${type ?? kind} has no Boolean form.`);
    return {
      name: `n${id}`,
      inputs: inputs.map((input) => `n${input}`),
      needed,
      cost: weights.get('cost')?.constant,
    };
  });
  return {
    top: `n${model.top}`,
    gates: nodes.filter(({ needed }) => needed),
    leaves: nodes.filter(({ needed }) => !needed),
  };
}

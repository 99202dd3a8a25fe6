import { printLinear } from '../../server/src/geometry';
import { readModel } from '../../server/src/language';
import { folded } from '../../server/src/model';
import { modelOf } from '../support/model';

/** The problems of a text, as `severity at text: message`. */
export function problemsOf(text, severity?) {
  return readModel(text)
    .problems.filter((problem) => !severity || problem.severity === severity)
    .map(
      (problem) => `${problem.severity} at ${text.slice(problem.offset, problem.end)}: ${problem.message}`,
    );
}

export function errorsOf(text) {
  return readModel(text).problems.filter(({ severity }) => severity === 'error');
}

export function applyFix(text, { edits }) {
  return edits
    .toSorted((a, b) => b.offset - a.offset)
    .reduce((result, edit) => result.slice(0, edit.offset) + edit.text + result.slice(edit.end), text);
}

/** Each node of the folded model in a line: `T: and(a, b) cost=1`, `a: [0, inf]`. */
export function nodesOf(text) {
  const { nodes } = folded(modelOf(text));
  const print = (value) => (value ? printLinear(value, 'exact') : 'inf');
  return nodes.map((node) => {
    const inputs = `(${node.inputs.map((id) => nodes[id].name).join(', ')})`;
    const shape = {
      leaf: () => `[${print(node.minTime)}, ${print(node.maxTime)}]`,
      gate: () => `${node.type}${node.threshold ?? ''}${inputs}`,
      dependency: () => `dependency${inputs}`,
      constraint: () => `constraint${inputs}`,
      annotation: () => `annotation ${node.construct}${inputs}`,
    }[node.kind]();
    return [
      `${node.name}: ${shape}`,
      ...[...node.weights].map(([name, value]) => `${name}=${print(value)}`),
    ].join(' ');
  });
}

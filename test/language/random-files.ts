// Random models in several files, each with the same model written out in one. It shares no code with the product.
import { Random } from '../support/random-model';

type Value = (parameter: (name: string) => string) => string;
/** Writes a statement, given how to spell a node of its file, a shared node, and a parameter. */
type Statement = (spell: { own; parameter }) => string;

interface Template {
  path: string;
  parameters: string[];
  /** By name. The last is the top. */
  nodes: Map<string, Statement | { template: Template; bindings: Map<string, Value>; extra: string }>;
  others: Statement[];
}

const GATES = ['and', 'or', 'or', 'sand', 'pand', '2of3'];
const DECLARATIONS =
  'weight noise; rating skill low=1 high=4; band easy from=0; band hard from=4; impact bad easy=3 hard=1;';

export function randomFiles(seed: number) {
  const random = new Random(seed);
  const shared = ['s0', 's1'];
  const common = shared.map(
    (name) => `${name} time=${random.between(1, 3)} cost=${random.between(1, 9)} prob=0.5;`,
  );
  const value = (parameters: string[]): Value => {
    const [name, number, form] = [random.pick(parameters), random.between(1, 9), random.between(0, 3)];
    return (spell) =>
      [`${number}`, spell(name), `${number}*${spell(name)}`, `${spell(name)}+${number}`][form];
  };

  const templates: Template[] = [];
  for (let index = 0; index < 3; index++) {
    const template: Template = {
      path: `t${index}.dft`,
      parameters: ['p', `q${index}`],
      nodes: new Map(),
      others: [],
    };
    const { nodes, parameters, others } = template;
    const waiting = [];
    const inner = [];
    for (const name of ['a', 'b']) {
      const used = index > 0 && random.chance(0.6) && random.pick(templates);
      if (used) {
        const bound = used.parameters.filter(() => random.chance(0.7));
        const bindings = new Map(bound.map((each) => [each, value(parameters)]));
        nodes.set(name, { template: used, bindings, extra: random.chance(0.3) ? 'damage=5 impact=bad' : '' });
        inner.push(`${name}/a`);
      } else {
        const [cost, time, skill] = [value(parameters), random.between(1, 3), random.pick(['low', 'high'])];
        const rest = `time=${time} prob=0.${random.between(1, 9)} noise=1 skill=${skill}`;
        nodes.set(name, ({ parameter }) => `cost=${cost(parameter)} ${rest}`);
      }
      waiting.push(name);
    }
    const [gate, third] = [random.pick(GATES), random.pick([...shared, ...inner])];
    nodes.set('top', ({ own }) => `${gate} ${[...waiting, third].map(own).join(' ')}`);
    const [blocked, price] = [random.pick([...waiting, 'top', ...shared, ...inner]), random.between(1, 50)];
    others.push(({ own }) => `defense ${own('d')} price=${price} blocks ${own(blocked)};`);
    templates.push(template);
  }

  const textOf = ({ parameters, nodes, others }: Template) => {
    const spell = { own: (name) => `"${name}"`, parameter: (name) => name };
    const statements = [...nodes].map(([name, node]) => {
      if (typeof node === 'function') return `${name} ${node(spell)};`;
      const bindings = [...node.bindings].map(([key, bound]) => `${key}=${bound(spell.parameter)}`);
      return `${name} use "${node.template.path}" ${bindings.join(' ')} ${node.extra};`;
    });
    const declared = parameters.map((name) => `param ${name};`);
    return [
      'include "common.dft"; toplevel top;',
      ...declared,
      ...statements,
      ...others.map((each) => each(spell)),
    ];
  };

  const open = new Set<string>();
  const writtenOut = (
    template: Template,
    name: string | undefined,
    bound: Map<string, string>,
    extra: string,
  ) => {
    const full = (each) => (name === undefined ? each : each === 'top' ? name : `${name}/${each}`);
    for (const each of template.parameters) if (!bound.has(each)) open.add(each);
    const spell = {
      own: (each) => `"${shared.includes(each) ? each : full(each)}"`,
      parameter: (each) => (bound.has(each) ? `(${bound.get(each)})` : each),
    };
    const statements = [...template.nodes].flatMap(([each, node]) => {
      if (typeof node === 'function')
        return `${spell.own(each)} ${node(spell)} ${each === 'top' ? extra : ''};`;
      const values = new Map(bound);
      for (const [key, binding] of node.bindings) values.set(key, binding(spell.parameter));
      return writtenOut(node.template, full(each), values, node.extra);
    });
    return [...statements, ...template.others.map((each) => each(spell))];
  };

  const root = templates.at(-1)!;
  const flat = writtenOut(root, undefined, new Map(), '');
  const declared = [...open].map((name) => `param ${name};`);
  return {
    root: root.path,
    parameters: [...open],
    files: {
      ...Object.fromEntries(templates.map((each) => [each.path, textOf(each).join('\n')])),
      'common.dft': [DECLARATIONS, ...common].join('\n'),
      'one.dft': ['toplevel top;', DECLARATIONS, ...declared, ...common, ...flat].join('\n'),
    },
  };
}

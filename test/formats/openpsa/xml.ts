/** An element. Its first argument may be its attributes, and a number stands for a <float>. */
export const tag =
  (name) =>
  (...parts) => {
    const attributes = typeof parts[0] === 'object' ? Object.entries(parts.shift()) : [];
    const inner = parts.map((part) => (typeof part === 'number' ? `<float value="${part}"/>` : part));
    return `<${name}${attributes.map(([key, value]) => ` ${key}="${value}"`).join('')}>${inner.join('')}</${name}>`;
  };

/** An element whose first argument is its name, or all its attributes. */
const named =
  (element) =>
  (name, ...parts) =>
    tag(element)(typeof name === 'string' ? { name } : name, ...parts);

export const [mef, and, or, mul, exponential, label] = [
  'opsa-mef',
  'and',
  'or',
  'mul',
  'exponential',
  'label',
].map(tag);
export const [tree, component, gate, basic, house, parameter] = [
  'fault-tree',
  'component',
  'gate',
  'basic-event',
  'house-event',
  'parameter',
].map((kind) => named(`define-${kind}`));
export const [event, valueOf] = ['event', 'parameter'].map(named);
export const events = (names) =>
  names
    .split(' ')
    .map((name) => event(name))
    .join('');
export const constant = (value) => tag('constant')({ value });
export const TIME = '<system-mission-time/>';

/** A model whose top is the basic event `a`, which has this expression. */
export const single = (expression, ...others) =>
  mef(gate('top', event('a')), basic('a', expression), ...others);

export const group = (name, members, distribution, factors, model = 'beta-factor') =>
  tag('define-CCF-group')(
    { name, model },
    tag('members')(...members.split(' ').map((member) => named('basic-event')(member))),
    tag('distribution')(distribution),
    tag('factors')(...[factors].flat().map((factor) => tag('factor')(factor))),
  );

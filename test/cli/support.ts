import { Readable } from 'node:stream';
import { run } from '../../server/src/cli/program';

export const IOT = 'test/fixtures/bare/iot.dft';

export const DEFENDED = `
  toplevel in; in or door window;
  door time=1 cost=10; window time=5 cost=4;
  defense lock price=30 blocks door;
  defense bars price=20 blocks window;`;

/** An AND of `width` ORs, which has 2^width scenarios. */
export function manyScenarios(width) {
  const ors = Array.from({ length: width }, (_, i) => `g${i}`);
  const rest = ors.map((or, i) => `${or} or a${i} b${i}; a${i} time=1 cost=1; b${i} time=1 cost=2;`);
  return `toplevel top; top and ${ors.join(' ')};\n${rest.join('\n')}`;
}

/** Runs a command line in memory. */
export async function aftermath(
  args,
  input: string | Iterable<Buffer> | AsyncIterable<Buffer> = '',
  stdout?,
) {
  const printed = { out: '', err: '' };
  const collect = (key) => async (text) => void (printed[key] += text);
  const stdin = Readable.from(typeof input === 'string' ? [Buffer.from(input)] : input);
  const words = typeof args === 'string' ? args.split(' ').filter(Boolean) : args;
  const code = await run(words, { stdin, stdout: stdout ?? collect('out'), stderr: collect('err') });
  return { code, ...printed };
}

export async function json(args, input?) {
  const { code, out } = await aftermath(
    typeof args === 'string' ? `${args} --json` : [...args, '--json'],
    input,
  );
  return { code, ...JSON.parse(out) };
}

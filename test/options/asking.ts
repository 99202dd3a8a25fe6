import { expect } from 'vitest';
import { aftermath } from '../cli/support';
import type { Option } from './cases';

/** One of the answers was refused, or is not exact, so the relation says nothing. */
export class NoAnswer extends Error {}

/** A command line with some options, on one text. */
export class Asking {
  constructor(
    readonly text: string,
    readonly options: readonly Option[],
  ) {}

  get flags(): string[] {
    return this.options.flatMap(({ flags }) => flags);
  }

  value(flag: string): string | undefined {
    return this.options.find(({ flags }) => flags[0] === flag)?.flags.at(-1);
  }

  without(...names: string[]): Asking {
    return new Asking(
      this.text,
      this.options.filter(({ flags }) => !names.includes(flags[0]) && !names.includes(flags.join(' '))),
    );
  }

  with(...flags: string[]): Asking {
    return new Asking(this.text, [...this.options, { flags }]);
  }

  /** With a plan bought. */
  buying(plan: readonly string[]): Asking {
    const kept = this.without(...plan.map((name) => `--undeploy ${name}`));
    return kept.with(...plan.flatMap((name) => ['--deploy', name]));
  }

  /** With the kind that a search for the best attack takes by itself. */
  get ofAttacks(): Asking {
    const isMixed = this.text.includes('lambda=') && /time=\S+ cost=/.test(this.text);
    return isMixed && !this.value('--kind') ? this.with('--kind', 'attack') : this;
  }

  async printed(command: string): Promise<string> {
    const [name, ...rest] = command.split(' ');
    const words = [name, '-', ...rest, ...this.flags, '--timeout', '20'];
    const { code, out, err } = await aftermath(words, this.text);
    expect(err, words.join(' ')).not.toMatch(/internal fault/i);
    if (code !== 0 && code !== 4) throw new NoAnswer(err.split('\n').at(-2));
    return out;
  }

  async json(command: string) {
    const out = await this.printed(`${command} --json`);
    if (/"(method|meanTimeMethod)": ?"(?!exact)/.test(out)) throw new NoAnswer('not exact');
    return JSON.parse(out);
  }
}

export const number = (exact: string | null): number => {
  if (exact === null) return NaN;
  const [above, below = 1] = exact.replace('inf', 'Infinity').split('/').map(Number);
  return above / below;
};
export const figureOf = (answer): number => answer.probability ?? answer.frequency;

/** Numbers are equal to six digits. */
export function expectClose(actual, expected, label?: string): void {
  const settle = (a, b) => {
    if (typeof a === 'number' && typeof b === 'number')
      return Math.abs(a - b) <= 1e-6 * Math.abs(b) + 1e-12 ? b : a;
    if (!a || !b || typeof a !== 'object' || typeof b !== 'object') return a;
    return Array.isArray(a)
      ? a.map((each, at) => settle(each, b[at]))
      : Object.fromEntries(Object.entries(a).map(([key, each]) => [key, settle(each, b[key])]));
  };
  expect(settle(actual, expected), label).toEqual(expected);
}

import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'vitest';
import { aftermath, json } from '../../cli/support';

/** `.ci/run` sets the variable, so that there a missing SCRAM fails the tests and does not skip them. */
export const HAS_SCRAM =
  process.env.AFTERMATH_NEEDS_SCRAM === '1' || spawnSync('scram', ['--version']).status === 0;

/** Runs the command that the export's own note gives. SCRAM prints six digits. */
export function scram(xml: string, flags = /`scram ([^`]*)`/.exec(xml)?.[1].split(' ') ?? []) {
  const folder = mkdtempSync(join(tmpdir(), 'aftermath-scram-'));
  try {
    writeFileSync(join(folder, 'model.xml'), xml);
    const run = spawnSync('scram', [...flags, 'model.xml', '-o', 'report.xml'], { cwd: folder });
    if (run.status !== 0) throw new Error(`SCRAM failed: ${run.error ?? run.stderr}\n${xml}`);
    const results = [
      ...readFileSync(join(folder, 'report.xml'), 'utf8').matchAll(/<sum-of-products [^>]*>/g),
    ];
    expect(results, 'one top').toHaveLength(1);
    const field = (name) => Number(new RegExp(` ${name}="([^"]+)"`).exec(results[0][0])?.[1]);
    return { probability: field('probability'), count: field('products') };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export const exported = (to, text, flags: string[] = []) =>
  aftermath(['export', '-', '--to', to, ...flags], text);

export const risk = (text, flags: string[] = []) => json(['risk', '-', ...flags], text);

/** Plain `risk` on what our import makes of an Open-PSA file. */
export async function reimported(xml: string) {
  const { code, out, err } = await aftermath('import -', xml);
  expect(code, err).toBe(0);
  return risk(out);
}

/** `risk` on a Galileo export, with the measure and the time that its note gives. */
export function reread(galileo: string) {
  const [, measure, time] = /ask for the `(\w+)` with the time (\S+)\./.exec(galileo)!;
  return risk(galileo, ['--measure', measure, '--time', time]);
}

export function expectClose(actual: number, expected: number, about = '', share = 2e-6) {
  expect(Math.abs(actual - expected), `${actual} against ${expected} ${about}`).toBeLessThanOrEqual(
    share * expected + 1e-14,
  );
}

const NAME = String.raw`"[\w-]+"`;
const NUMBER = String.raw`\d+(\.\d+)?(e-?\d+)?`;
const GATE = `and|or|\\d+of\\d+|pand|por|[cwh]sp|fdep|seq|mutex|pdep=${NUMBER}|\\d*insp${NUMBER}`;
const KEY = 'lambda|phases|prob|dorm|shape|rate|mean|stddev|repair|res|interval';
const STATEMENT = new RegExp(
  `^(toplevel ${NAME}|${NAME} (${GATE})( ${NAME})+|${NAME}( (${KEY})=-?${NUMBER})+);$`,
);

/** The lines that are not what the parsers of Storm and DFTCalc take: one statement each, with no arithmetic. */
export function foreignLines(galileo: string) {
  const lines = galileo.split(/[\n\r\u2028\u2029]/).map((line) => line.replace(/\/\/.*/, '').trim());
  return lines.filter((line) => line !== '' && !STATEMENT.test(line));
}

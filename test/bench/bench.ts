import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { buildSync } from 'esbuild';
import { buildInto } from '../cli/build';
import { median, sample } from './statistics';

const PEAK_PROBE = `process.on('exit', () => require('fs').writeFileSync(process.env.PEAK_FILE, JSON.stringify(process.resourceUsage())))`;

/** The path of a file of ../shared, if it is there. */
export function shared(path) {
  return [resolve('../shared', path)].find(existsSync);
}

/** Fresh bundles in a temporary folder, and the ways to time them and their peers. */
export class Bench {
  readonly folder = mkdtempSync(join(tmpdir(), 'aftermath-bench-'));
  // Extra certificates slow each start of Node alike, which would flatter our ratio to a bare start.
  readonly env = {
    ...process.env,
    NODE_EXTRA_CA_CERTS: undefined,
    XDG_CACHE_HOME: this.folder,
    PEAK_FILE: join(this.folder, 'peak'),
  };
  readonly command = buildInto(this.folder, 'server', 'worker');

  constructor(readonly options: { capSeconds: number; peers: boolean }) {
    buildSync({
      entryPoints: ['test/bench/engine.ts', 'test/bench/page.ts'],
      outdir: this.folder,
      outExtension: { '.js': '.cjs' },
      bundle: true,
      minify: true,
      platform: 'node',
    });
  }

  dispose() {
    rmSync(this.folder, { recursive: true, force: true });
  }

  write(name, content) {
    writeFileSync(join(this.folder, name), content);
    return join(this.folder, name);
  }

  hasPeer(name) {
    return (
      this.options.peers && process.env.PATH.split(delimiter).some((folder) => existsSync(join(folder, name)))
    );
  }

  /** One whole process. One that is `capped` was ended after `ms`, with no answer. */
  once(program, args, statuses = [0], seconds = this.options.capSeconds) {
    const timeout = Math.min(seconds, this.options.capSeconds) * 1000;
    const start = performance.now();
    const { status, stdout, stderr, error } = spawnSync(program, args, {
      cwd: this.folder,
      env: this.env,
      timeout,
      killSignal: 'SIGKILL',
      encoding: 'utf8',
      maxBuffer: Infinity,
    });
    const ms = performance.now() - start;
    const capped = error?.code === 'ETIMEDOUT';
    if (!capped && !statuses.includes(status))
      throw new Error(`exit ${status}: ${/.*error.*/i.exec(stderr + stdout)?.[0] ?? stderr.trim()}`);
    return { ms, status, stdout, capped };
  }

  /** The median of several whole processes, by one rule for us and for the peers. */
  whole(program, args) {
    const runs = sample(5, 4, () => this.once(program, args));
    const ms = median(runs.map((run) => run.ms));
    return runs.find((run) => run.ms === ms);
  }

  /** Runs our command without timing it. */
  aftermath(...args) {
    return this.node([this.command, ...args]);
  }

  /** One run of our command, with its JSON, its peak memory and its processor time. */
  peak(...args) {
    return this.probed(args, [0]);
  }

  /** The same for a command whose answer may be incomplete, or be that a check fails. */
  peakOfAny(...args) {
    return this.probed(args, [0, 3, 4]);
  }

  /** The same with the median of several runs. */
  timed(...args) {
    return { ...this.peak(...args), ms: this.whole(process.execPath, [this.command, ...args, '--json']).ms };
  }

  /** Without start-up and parsing: the first call of a process, and later ones. */
  engine(file, call = 'synthesize', question = {}) {
    const firstMs = this.engineFirst(file, call, question);
    return { firstMs, warmMs: this.engineOnce(file, call, question, true).warmMs };
  }

  engineFirst(file, call, question = {}) {
    return median(sample(5, 2, () => this.engineOnce(file, call, question).firstMs));
  }

  engineOnce(file, call = 'synthesize', question = {}, warm = false) {
    return JSON.parse(this.node(['engine.cjs', file, call, JSON.stringify(question), `${warm}`]));
  }

  /** One process of Node, with its peak memory and its processor time unless it was `capped`. */
  usage(args, statuses, seconds?) {
    const probe = this.write('peak.cjs', PEAK_PROBE);
    const run = this.once(process.execPath, ['--require', probe, ...args], statuses, seconds);
    if (run.capped) return run;
    const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(readFileSync(this.env.PEAK_FILE, 'utf8'));
    return { ...run, processorMs: (userCPUTime + systemCPUTime) / 1000, peakMb: maxRSS / 1024 };
  }

  private probed(args, statuses) {
    const run = this.answered(this.usage([this.command, ...args, '--json'], statuses));
    // Only the first line of an answer starts with a brace.
    const answers = run.stdout.split(/^(?=\{)/m).map((text) => JSON.parse(text));
    return { ...run, answer: answers[0], answers };
  }

  private node(args) {
    return this.answered(this.once(process.execPath, args)).stdout;
  }

  private answered(run) {
    if (run.capped) throw new Error(`no answer in ${this.options.capSeconds} s`);
    return run;
  }
}

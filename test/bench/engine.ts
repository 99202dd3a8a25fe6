// Times one analysis in a process of its own: node engine.cjs FILE CALL QUESTION WARM
import { readFileSync } from 'node:fs';
import { defend, gateRisks, paretoFront, risk, riskAdvice, synthesize } from '../../server/src/analysis';
import { parseConstraint, parseNumber } from '../../server/src/language';
import { withDefaults } from '../../server/src/questions/defaults';
import { modelOf } from '../support/model';
import { median, sample } from './statistics';

const CALLS = {
  synthesize,
  defend,
  risk,
  riskAdvice,
  gateRisks,
  front: (model, question) => paretoFront(model, ['cost', 'time'], question),
};

const [file, call, asked, warm] = process.argv.slice(2);
const text = readFileSync(file, 'utf8');
const { limit, time, where, ...rest } = JSON.parse(asked);
const question = {
  ...rest,
  where: where && [parseConstraint(where)],
  limit: limit === 0 ? Infinity : limit,
  time: time && (time === 'inf' ? time : parseNumber(time)),
};

function timedCall() {
  // A new model each time, so that no call gains from what an earlier one kept about it.
  const model = modelOf(text);
  const start = performance.now();
  const { stopped } = CALLS[call](model, withDefaults(model, question));
  if (stopped) throw new Error(`stopped at the ${stopped} limit`);
  return performance.now() - start;
}

// Each call warms the code further, so their number goes by the model and not by how fast it is read or solved.
const warmCalls = Math.min(200, Math.max(5, Math.round(1_000_000 / text.length)));

const firstMs = timedCall();
const warmMs = warm === 'true' ? median(sample(warmCalls, 15, timedCall)) : undefined;
console.log(JSON.stringify({ firstMs, warmMs }));

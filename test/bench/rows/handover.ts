import { Random } from '../../support/random-model';
import type { Bench } from '../bench';
import { duration, expectAnswer, times, verdict } from '../table';

const MOST_MB = 500;

/** Redundant groups of repaired leaves under an OR, half with a common cause, and an attack of two steps beside each. */
function plant(leaves) {
  const random = new Random(leaves);
  const groups = Array.from({ length: leaves / 5 }, (_, at) => `group ${at}`);
  const statements = groups.flatMap((group, at) => {
    const channels = ['A', 'B', 'C'].map((channel) => `"${group} ${channel}"`);
    const law = `lambda=${random.between(100, 999)}e-9 mttr=${random.pick([8, 24, 72])} dc=0.9`;
    return [
      `"${group}" or "${group} fails" "${group} attack";`,
      `"${group} fails" 2oo3 ${channels.join(' ')}${at % 2 ? '' : ' beta=0.05'};`,
      ...channels.map((name) => `${name} ${law} note="Sheet ${at}";`),
      `"${group} attack" sand "reach ${at}" "break ${at}";`,
      ...['reach', 'break'].map(
        (step) => `"${step} ${at}" time=${random.between(1, 50)} cost=10 prob=0.001;`,
      ),
    ];
  });
  const top = `plant or ${groups.map((group) => `"${group}"`).join(' ')};`;
  return `mission 87600; measure unavailability; toplevel plant;\n${top}\n${statements.join('\n')}`;
}

function* exportTo(bench: Bench, format) {
  let smallMs;
  for (const leaves of [1000, 10_000]) {
    const file = bench.write(`plant-${leaves}.dft`, plant(leaves));
    const args = [bench.command, 'export', file, '--to', format];
    const { stdout, peakMb } = bench.usage(args, [0]);
    expectAnswer('Having the last step', stdout.includes(`"break_${leaves / 5 - 1}"`), true);
    const [exported, checked] = [args, [bench.command, 'check', file]].map(
      (each) => bench.whole(process.execPath, each).ms,
    );
    smallMs ??= exported;
    yield {
      work: `\`export --to ${format}\` of ${leaves.toLocaleString('en')} leaves, with repair, common causes and attack steps`,
      ours: `command ${duration(exported)}; ${times(exported / checked)} that of \`check\``,
      peakMb,
      target: leaves === 1000 ? 'command 1 s' : 'at most 15× that of 1,000',
      verdict: verdict(exported <= (leaves === 1000 ? 1000 : 15 * smallMs) && peakMb <= MOST_MB),
    };
  }
}

export const handoverRows = {
  'handover/openpsa': (bench: Bench) => exportTo(bench, 'openpsa'),
  'handover/galileo': (bench: Bench) => exportTo(bench, 'galileo'),
};

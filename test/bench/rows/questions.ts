import type { Bench } from '../bench';
import { QUESTIONS } from '../questions';
import { duration, verdict } from '../table';

function* questions(bench: Bench) {
  for (const [work, [text, [command, ...flags]]] of Object.entries(QUESTIONS)) {
    const { ms, peakMb } = bench.timed(command, bench.write('question.dft', text()), ...flags);
    yield {
      work,
      ours: `command ${duration(ms)}`,
      peakMb,
      target: 'command 10 s',
      verdict: verdict(ms <= 10_000),
    };
  }
}

export const questionRows = { questions };

import { basename, extname } from 'node:path';
import { type Command, Option } from 'commander';
import { hasProbabilities, PROBABILITY } from '../../analysis';
import type { Exported } from '../../formats/export';
import { EXPORT_FORMATS, type ExportFormat } from '../../formats/export-format';
import { stopSentence } from '../../formats/text';
import { withChecksum } from '../../host/overwrite';
import { isStream } from '../../host/write';
import { analyse, type Analysis, noteIdleBudget } from '../analyse';
import { addChanceFlags, type ChanceFlags, chanceQuestion, listAnalysis } from '../chances';
import { Exit, type ExitCode, Failure, usageFailure } from '../exit';
import {
  addBuyingFlags,
  addListFlags,
  addQuestionFlags,
  type BuyingFlags,
  FILE_HELP,
  type ListFlags,
  type QuestionFlags,
} from '../flags';
import { type Input, readInput } from '../input';
import { addOutputFlags, type OutputFlags, outputPath, refuseToOverwrite, writeOutput } from '../output';
import type { Terminal } from '../terminal';

interface ExportFlags extends QuestionFlags, ListFlags, BuyingFlags, ChanceFlags, OutputFlags {
  readonly to: ExportFormat;
}

const PROPERTY_EXTENSION = '.imiprop';

const LISTING = ['limit', 'sort', 'all'] as const;
/** These get a note. The export is right for someone who misses it. */
const IDLE_FLAGS: Record<ExportFormat, readonly (keyof ExportFlags)[]> = {
  imitator: LISTING,
  dot: [...LISTING, 'where', 'semantics'],
  svg: [...LISTING, 'where', 'semantics'],
  csv: [],
  html: [],
};

export function defineExport(command: Command): Command {
  command
    .description('write the automata, the tree, the scenarios or a report')
    .argument('<file>', FILE_HELP)
    .addOption(new Option('--to <format>', 'what to write').choices(EXPORT_FORMATS).makeOptionMandatory());
  addOutputFlags(command);
  return addListFlags(addQuestionFlags(addChanceFlags(addBuyingFlags(command))), 'all in csv, 20 in html');
}

export async function exportFile(
  terminal: Terminal,
  [file]: readonly string[],
  flags: ExportFlags,
): Promise<ExitCode> {
  refuseUnheededFlags(flags);
  const paths = outputPaths(flags);
  const input = await readInput(file, terminal);
  refuseToOverwrite(input, paths);
  const idle = IDLE_FLAGS[flags.to].filter((flag) => flags[flag] !== undefined);
  await terminal.warn(
    idle.map((flag) => `${input.name}: note: --${flag} plays no part in --to ${flags.to}.`),
  );

  return analyse(
    input,
    { ...flags, isAboutChances: flags.sort === PROBABILITY },
    terminal,
    async (analysis) => {
      // A report has the model's probabilities, whatever its list is sorted by.
      const hasChances = flags.to === 'html' && hasProbabilities(analysis.model);
      if (flags.to === 'html') await noteIdleBudget(analysis, flags, input, terminal);
      const { content, property, stopped } = await exported(
        hasChances
          ? { ...analysis, question: chanceQuestion(analysis, flags, terminal) }
          : listAnalysis(analysis, flags, terminal),
        flags,
        input,
      );
      const contents =
        paths.length === 2 ? [withChecksum(content), property!] : [withProperty(content, property)];
      if (paths.length === 0) await terminal.write(contents[0]);
      else if (!stopped)
        writeOutput(
          paths.map((path, index) => ({ path, content: contents[index] })),
          flags,
        );
      if (!stopped) return Exit.done;
      const unwritten =
        paths.length === 0 ? '' : ` ${paths[0]} was not written; without -o, what was found is printed.`;
      throw new Failure(
        Exit.stopped,
        input.name,
        `${stopSentence(stopped)}${unwritten} Try --limit, or a larger --timeout.`,
      );
    },
  );
}

/** The export would pass for the answer to a question that it leaves out. */
function refuseUnheededFlags({ to, budget, by, time }: ExportFlags): void {
  const buying = budget ? '--budget' : by && '--by';
  if (buying && to !== 'html') {
    throw usageFailure(
      `${buying} is for the defenses that --to html recommends. Bound an attack with --where, and order a list with --sort.`,
    );
  }
  if (time && to === 'imitator')
    throw usageFailure("--time is for probabilities. Bound the automata with --where 'total_time <= T'.");
}

function outputPaths(flags: ExportFlags): string[] {
  const output = outputPath(flags);
  if (output === undefined) return [];
  if (flags.to !== 'imitator' || isStream(output)) return [output];
  const extension = extname(output);
  if (extension.toLowerCase() === PROPERTY_EXTENSION) {
    throw usageFailure(
      `-o names the model, as in m.imi. The property goes beside it, in m${PROPERTY_EXTENSION}.`,
    );
  }
  return [output, output.slice(0, output.length - extension.length) + PROPERTY_EXTENSION];
}

async function exported(
  { model, question }: Analysis,
  flags: ExportFlags,
  { name }: Input,
): Promise<Exported> {
  const { to, limit, sort, all, semantics, budget: maxPrice, by: aim } = flags;
  const [{ exportModel }, { ExportRefusal }] = await Promise.all([
    import('../../formats/export'),
    import('../../formats/imitator'),
  ]);
  try {
    return exportModel(
      model,
      to,
      { ...question, limit, sort, all, semantics, maxPrice, aim },
      basename(name),
    );
  } catch (error) {
    throw error instanceof ExportRefusal ? new Failure(Exit.badFile, name, error.message) : error;
  }
}

/** One stream cannot be two files, and the model must stay one that IMITATOR reads. */
function withProperty(content: string, property?: string): string {
  if (property === undefined) return content;
  return `${content}\n(* The property, for a file of its own:\n${property.trimEnd()}\n*)\n`;
}

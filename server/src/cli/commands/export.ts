import { basename, extname } from 'node:path';
import { type Command, Option } from 'commander';
import { EXPORT_FORMATS, type ExportFormat } from '../../formats/export-format';
import { withChecksum } from '../../host/overwrite';
import { provenanceOf } from '../../host/provenance';
import { isStream } from '../../host/write';
import { COST, hasProbabilities, type Model } from '../../model';
import type { Exported } from '../../outputs/export';
import { stopSentence } from '../../presentation/words';
import { type Asked, meansProbability, PROBABILITY } from '../../questions';
import { analyse } from '../analyse';
import { Exit, type ExitCode, Failure, usageFailure } from '../exit';
import {
  addBuyingFlags,
  addChanceFlags,
  addListFlags,
  addQuestionFlags,
  type AnalysisFlags,
  FILE_HELP,
  refuseChanceFlags,
  refuseMeasure,
} from '../flags';
import { type Input, readInput } from '../input';
import {
  addOutputFlags,
  type OutputFlags,
  outputPath,
  refuseToOverwrite,
  refuseToOverwriteSources,
  writeOutput,
} from '../output';
import type { Terminal } from '../terminal';

interface ExportFlags extends AnalysisFlags, OutputFlags {
  readonly to: ExportFormat;
}

const PROPERTY_EXTENSION = '.imiprop';

const LISTING = ['limit', 'sort', 'all', 'kind', 'faults'] as const;
/** The flags that each format ignores. They get only a note, as the export is right without them. */
const IDLE_FLAGS: Record<ExportFormat, readonly (keyof ExportFlags)[]> = {
  imitator: LISTING,
  dot: [...LISTING, 'where', 'attacker', 'semantics'],
  svg: [...LISTING, 'where', 'attacker', 'semantics'],
  csv: [],
  html: [],
  openpsa: [...LISTING, 'semantics'],
  galileo: [...LISTING, 'semantics'],
};

export function defineExport(command: Command): Command {
  command
    .description('write a report, a picture, or a file for another tool')
    .argument('<file>', FILE_HELP)
    .addOption(new Option('--to <format>', 'what to write').choices(EXPORT_FORMATS).makeOptionMandatory());
  addOutputFlags(command);
  return addListFlags(
    addQuestionFlags(
      addChanceFlags(addBuyingFlags(command, 'risk if there are goals, else as in `defend --budget`')),
    ),
    'all in csv, 20 in html',
  );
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
  await terminal.warn(idleSentences(flags).map((sentence) => `${input.name}: note: ${sentence}`));

  const isHandover = flags.to === 'openpsa' || flags.to === 'galileo';
  const use = { ...flags, isAboutChances: isHandover || flags.sort === PROBABILITY };
  return analyse(input, use, terminal, async ({ model, asked, remark }) => {
    refuseToOverwriteSources(model, paths);
    // A report has the model's probabilities, whatever its list is sorted by.
    const isReport = flags.to === 'html';
    if (isHandover) {
      if (!hasProbabilities(model)) refuseChanceFlags(flags, 'a model that has probabilities');
    } else if (!(isReport && hasProbabilities(model)) && !meansProbability(model, flags.sort))
      refuseChanceFlags(flags, '--sort probability');
    const sort = isReport ? flags.sort : (flags.sort ?? COST);
    const {
      content,
      property,
      notes = [],
      stopped,
    } = await exported(model, { ...asked, sort }, flags.to, input);
    const contents =
      paths.length === 2 ? [withChecksum(content), property!] : [withProperty(content, property)];
    const files = paths.map((path, index) => ({ path, content: contents[index] }));
    // A report says itself what it lacks. Any other file would pass for a whole one.
    const isWithheld = stopped && !isReport && files.length > 0;
    if (files.length === 0) await terminal.write(contents[0]);
    else if (!isWithheld) writeOutput(files, flags);
    await remark(notes);
    if (!stopped) return Exit.done;
    if (isHandover)
      throw new Failure(
        Exit.stopped,
        input.name,
        `${stopSentence(stopped, 'nothing was exported')} Try a larger --timeout.`,
      );
    const outcome = isReport ? 'the report is incomplete, and says which parts' : undefined;
    const unwritten = isWithheld
      ? ` ${paths[0]} was not written; without -o, what was found is printed.`
      : '';
    const message = `${stopSentence(stopped, outcome)}${unwritten} Try --limit, or a larger --timeout.`;
    throw new Failure(Exit.stopped, input.name, message);
  });
}

function idleSentences(flags: ExportFlags): string[] {
  const { to, sort, semantics } = flags;
  const idle = (names: readonly (keyof ExportFlags)[], where: string): string[] =>
    names
      .filter((name) => flags[name] !== undefined)
      .map((name) => `--${name.replace('withoutRepair', 'without-repair')} plays no part in ${where}.`);
  // Under any other order, the flags of probabilities are refused there.
  const ignoresChances = sort === PROBABILITY && ['dot', 'svg', 'imitator'].includes(to);
  return [
    ...idle(IDLE_FLAGS[to], `--to ${to}`),
    ...idle(ignoresChances ? ['time', 'measure', 'withoutRepair'] : [], `--to ${to}`),
    ...idle(semantics === 'paper' ? ['budget', 'by'] : [], "a report under the paper's semantics"),
  ];
}

/** These flags are refused, because an export that ignored them would look like their answer. */
function refuseUnheededFlags(flags: ExportFlags): void {
  const { to, budget, by, time } = flags;
  const buying = budget ? '--budget' : by && '--by';
  if (buying && to !== 'html') {
    throw usageFailure(
      `${buying} is for the defenses that --to html recommends. Bound an attack with --where, and order a list with --sort.`,
    );
  }
  if (time && to === 'imitator')
    throw usageFailure("--time is for probabilities. Bound the automata with --where 'total_time <= T'.");
  if (to === 'csv') refuseMeasure(flags, '--to csv');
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
  model: Model,
  asked: Asked,
  format: ExportFormat,
  { name }: Input,
): Promise<Exported> {
  const [{ exportModel }, { ExportRefusal }] = await Promise.all([
    import('../../outputs/export'),
    import('../../formats/imitator'),
  ]);
  try {
    return exportModel(model, format, asked, provenanceOf(basename(name), model.sources));
  } catch (error) {
    throw error instanceof ExportRefusal ? new Failure(Exit.badFile, name, error.message) : error;
  }
}

/** One stream cannot be two files, and the model must stay one that IMITATOR reads. */
function withProperty(content: string, property?: string): string {
  if (property === undefined) return content;
  return `${content}\n(* The property, for a file of its own:\n${property.trimEnd()}\n*)\n`;
}

import { type Command, Option } from 'commander';
import { verificationJson } from '../../formats/json/requirements';
import type { Model } from '../../model';
import { presentVerification } from '../../presentation/requirements/verdicts';
import { unknownSentences } from '../../presentation/requirements/words';
import { type Asked, askVerification, isOnTotals, outcomeOf } from '../../questions';
import { analyseEach } from '../analyse-each';
import { Exit, type ExitCode, usageFailure } from '../exit';
import { addChanceFlags, addQuestionFlags, type AnalysisFlags, FILES_HELP, jsonOption } from '../flags';
import type { Terminal } from '../terminal';

const ITS_SCENARIOS = 'a requirement is about every attack on its node';

/** The flags that would change what a requirement says, and why each is refused. */
const NARROWING = {
  top: 'each requirement names its own node',
  measure: 'each requirement names its own measure',
  kind: ITS_SCENARIOS,
  faults: ITS_SCENARIOS,
  limit: ITS_SCENARIOS,
} as const;

const EXIT_CODES = { holds: Exit.done, fails: Exit.attack, unknown: Exit.stopped };

export function defineVerify(command: Command): Command {
  command
    .description('check the requirements, and exit with 0 only if each holds or is waived')
    .summary('check the requirements')
    .argument('<file...>', FILES_HELP)
    .addOption(jsonOption());
  addQuestionFlags(addChanceFlags(command), { takesTop: false });
  for (const name of Object.keys(NARROWING)) {
    const known = command.options.find((option) => option.name() === name);
    if (known) known.hideHelp();
    else command.addOption(new Option(`--${name} <value>`).hideHelp());
  }
  return command;
}

export function verify(
  terminal: Terminal,
  files: readonly string[],
  flags: AnalysisFlags,
): Promise<ExitCode> {
  return analyseEach(
    files,
    { ...flags, isAboutRequirements: true },
    terminal,
    async ({ model, asked, print }) => {
      refuseNarrowing(flags, asked, model, 'verify');
      const answer = askVerification(model, asked);
      await print(answer, { text: presentVerification, json: verificationJson, doubts: unknownSentences });
      return EXIT_CODES[outcomeOf(answer)];
    },
  );
}

/** @param what The command or the flag that checks requirements. */
export function refuseNarrowing(
  flags: AnalysisFlags,
  { where = [] }: Asked,
  model: Model,
  what: string,
): void {
  for (const [name, why] of Object.entries(NARROWING))
    if (flags[name as keyof typeof NARROWING] !== undefined)
      throw usageFailure(`--${name} does not go with ${what}: ${why}.`);
  if (where.some((bound) => isOnTotals(model, bound)))
    throw usageFailure(
      `With ${what}, --where can bound only parameters, as a bound on a total would hide attacks. Declare an \`attacker\`, and name it on the requirement.`,
    );
}

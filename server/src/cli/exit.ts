import { FileError } from '../host/file-error';

export const Exit = { done: 0, badFile: 1, usage: 2, stopped: 3, attack: 4 } as const;

export type ExitCode = (typeof Exit)[keyof typeof Exit];

/**
 * The exit code of several files is the first of these that one of them has. A build may test only for 4, so that
 * comes first. It may accept 3, so that comes last.
 */
const BY_SEVERITY = [Exit.attack, Exit.usage, Exit.badFile, Exit.stopped];

export function worstOf(codes: readonly ExitCode[]): ExitCode {
  return BY_SEVERITY.find((code) => codes.includes(code)) ?? Exit.done;
}

/** Ends the command, with its message as one line on standard error. */
export class Failure extends Error {
  constructor(
    readonly exitCode: ExitCode,
    /** A file, with a line if there is one, or the program's name. */
    readonly place: string,
    message: string,
  ) {
    super(message);
  }

  get line(): string {
    return `${this.place}: error: ${this.message}`;
  }
}

export const PROGRAM = 'aftermath';

export function usageFailure(message: string): Failure {
  return new Failure(Exit.usage, PROGRAM, message);
}

export function failureOf(error: unknown): Failure {
  if (error instanceof Failure) return error;
  if (error instanceof FileError) return new Failure(Exit.badFile, error.path, error.message);
  return new Failure(
    Exit.badFile,
    PROGRAM,
    `Internal fault: ${error instanceof Error ? error.message : String(error)}`,
  );
}

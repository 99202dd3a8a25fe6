import { ImportError, TopError } from '../../formats/import';
import { ExportRefusal } from '../../formats/imitator';
import { DecodeError } from '../../host/decode';
import { refusalSentence } from '../../presentation/premises';
import { QuestionError, RefusalError, UnknownTopError } from '../../questions';
import type { FileError } from '../protocol';
import { FileErrors } from './model';

/** Why a job gave no answer. */
export interface Failure {
  /** For people. */
  readonly message: string;
  /** Set when the cause is errors in the file. */
  readonly errors?: FileError[];
  /** Set when an import must be told its top. */
  readonly tops?: readonly string[];
  /** Set when the file has no node of the goal's name. */
  readonly isGoalGone?: boolean;
}

export function failureOf(error: unknown): Failure {
  if (error instanceof FileErrors) return { message: error.message, errors: error.errors };
  if (error instanceof TopError) return { message: error.message, tops: error.candidates };
  if (error instanceof UnknownTopError) return { message: error.message, isGoalGone: true };
  if (error instanceof RefusalError) return { message: refusalSentence(error) };
  const message = error instanceof Error ? error.message : String(error);
  const foreseen = [QuestionError, ExportRefusal, ImportError, DecodeError].some(
    (kind) => error instanceof kind,
  );
  return { message: foreseen ? message : `The analysis broke: ${message}` };
}

import { window } from 'vscode';
import { LSPErrorCodes, ResponseError } from 'vscode-languageclient/node';

export function isCancellation(error: unknown): boolean {
  return error instanceof ResponseError && error.code === LSPErrorCodes.RequestCancelled;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A notification makes a link of `[text](command:...)`, and messages quote users' names. */
export function unlinked(message: string): string {
  return message.replaceAll('](', ']\u200b(');
}

export function showFailure(error: unknown): void {
  if (!isCancellation(error)) void window.showErrorMessage(unlinked(messageOf(error)));
}

import {
  type ClientCapabilities,
  type CodeAction,
  Command,
  type Connection,
  ErrorCodes,
  type ExecuteCommandParams,
  LSPErrorCodes,
  ResponseError,
  WorkspaceEdit,
} from 'vscode-languageserver';
import { fitDiagnostic } from './diagnostics';

/** Carries the edit of a code action, for a client whose code actions can only be commands. */
export const APPLY_EDIT = '_aftermath.applyEdit';

export async function applyEdit({ workspace }: Connection, params: ExecuteCommandParams): Promise<void> {
  const edit: unknown = params.arguments?.[0];
  if (!WorkspaceEdit.is(edit))
    throw new ResponseError(ErrorCodes.InvalidParams, `Argument 1 of ${APPLY_EDIT}: expected an edit.`);
  const answer = await workspace.applyEdit({ edit });
  if (answer?.applied) return;
  throw new ResponseError(LSPErrorCodes.RequestFailed, answer?.failureReason ?? 'The edit was not applied.');
}

export function fitActions(
  actions: readonly CodeAction[],
  capabilities: ClientCapabilities,
): CodeAction[] | Command[] {
  const support = capabilities.textDocument?.codeAction;
  if (!support?.codeActionLiteralSupport) {
    return capabilities.workspace?.applyEdit
      ? actions.map(({ title, edit }) => Command.create(title, APPLY_EDIT, edit))
      : [];
  }
  return actions.map((action) => ({
    ...action,
    diagnostics: action.diagnostics?.map((diagnostic) => fitDiagnostic(diagnostic, capabilities)),
    isPreferred: support.isPreferredSupport ? action.isPreferred : undefined,
  }));
}

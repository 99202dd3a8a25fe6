import {
  type ClientCapabilities,
  type CodeAction,
  Command,
  type Connection,
  ErrorCodes,
  type ExecuteCommandParams,
  LSPErrorCodes,
  ResponseError,
  TextDocumentEdit,
  type TextEdit,
  WorkspaceEdit,
  type WorkspaceEditClientCapabilities,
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
  actions: readonly (CodeAction | Command)[],
  capabilities: ClientCapabilities,
): (CodeAction | Command)[] {
  const { textDocument, workspace } = capabilities;
  const support = textDocument?.codeAction;
  return actions.flatMap((action): (CodeAction | Command)[] => {
    if (Command.is(action)) return [action];
    if (action.disabled && !support?.disabledSupport) return [];
    const edit = action.edit && fitEdit(action.edit, workspace?.workspaceEdit);
    if (support?.codeActionLiteralSupport) {
      return [
        {
          ...action,
          edit,
          diagnostics: action.diagnostics?.map((diagnostic) => fitDiagnostic(diagnostic, capabilities)),
          isPreferred: support.isPreferredSupport ? action.isPreferred : undefined,
          data: support.dataSupport ? (action.data as unknown) : undefined,
        },
      ];
    }
    const { title, command } = action;
    if (edit) return workspace?.applyEdit ? [Command.create(title, APPLY_EDIT, edit)] : [];
    return command ? [{ ...command, title }] : [];
  });
}

/** The server edits the text of open documents only: it never creates, renames or deletes a file. */
export function fitEdit(edit: WorkspaceEdit, support?: WorkspaceEditClientCapabilities): WorkspaceEdit {
  if (!edit.documentChanges || (support?.documentChanges && support.changeAnnotationSupport)) return edit;
  const documentChanges = edit.documentChanges
    .filter((change) => TextDocumentEdit.is(change))
    .map(({ textDocument, edits }) => ({
      textDocument,
      edits: edits.map(({ range, newText }) => ({ range, newText })),
    }));
  if (support?.documentChanges) return { documentChanges };
  const changes: Record<string, TextEdit[]> = {};
  for (const { textDocument, edits } of documentChanges)
    changes[textDocument.uri] = [...(changes[textDocument.uri] ?? []), ...edits];
  return { changes };
}

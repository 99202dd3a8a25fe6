// Each answer is cut down to what the client has declared. A feature that starts to use another optional part of LSP
// needs its fallback here.
import type {
  ClientCapabilities,
  CodeAction,
  CompletionList,
  DocumentSymbol,
  DocumentSymbolParams,
  FoldingRange,
  Hover,
  InitializeResult,
  Location,
  LocationLink,
  NotificationMessage,
  PublishDiagnosticsParams,
  RequestMessage,
  ResponseMessage,
  SymbolInformation,
} from 'vscode-languageserver';
import type { RenameEdit } from '../contract';
import { fitCompletion } from './completion';
import { fitDiagnostic } from './diagnostics';
import { APPLY_EDIT, fitActions } from './edits';
import { fitHover } from './markup';
import { fitOutline, fitSymbol } from './symbols';

type Result = ResponseMessage['result'];

export function fitResult(
  result: Result,
  { method, params }: RequestMessage,
  capabilities: ClientCapabilities,
  hasView = false,
): Result {
  const { textDocument, workspace } = capabilities;
  switch (method) {
    case 'initialize':
      return fitAnnouncement(result as InitializeResult, capabilities);
    case 'textDocument/definition':
      return fitLinks(result, textDocument?.definition);
    case 'textDocument/hover':
      return fitHover(result as Hover, textDocument?.hover?.contentFormat);
    case 'textDocument/completion':
      return fitCompletion(result as CompletionList, textDocument?.completion);
    case 'textDocument/documentSymbol': {
      const { uri } = (params as DocumentSymbolParams).textDocument;
      return fitOutline(result as DocumentSymbol[], uri, textDocument?.documentSymbol);
    }
    case 'textDocument/foldingRange':
      return (result as FoldingRange[]).slice(0, textDocument?.foldingRange?.rangeLimit);
    case 'workspace/symbol':
      return (result as SymbolInformation[]).map((symbol) => fitSymbol(symbol, workspace?.symbol));
    case 'textDocument/codeAction':
      return fitActions(result as CodeAction[], capabilities);
    case 'textDocument/rename':
      return hasView ? result : { changes: (result as RenameEdit).changes };
    default:
      return result;
  }
}

export function fitNotification(
  message: NotificationMessage,
  capabilities: ClientCapabilities,
): NotificationMessage {
  if (message.method !== 'textDocument/publishDiagnostics') return message;
  const params = message.params as PublishDiagnosticsParams;
  const diagnostics = params.diagnostics.map((diagnostic) => fitDiagnostic(diagnostic, capabilities));
  return { ...message, params: { ...params, diagnostics } };
}

/** A server may announce some of its options only to a client that knows them. */
function fitAnnouncement(
  result: InitializeResult,
  { textDocument, window, workspace }: ClientCapabilities,
): InitializeResult {
  const capabilities = { ...result.capabilities };
  if (!textDocument?.rename?.prepareSupport) capabilities.renameProvider &&= true;
  const commands = [...(capabilities.executeCommandProvider?.commands ?? [])];
  if (!textDocument?.codeAction?.codeActionLiteralSupport) {
    capabilities.codeActionProvider &&= workspace?.applyEdit === true;
    if (capabilities.codeActionProvider) commands.push(APPLY_EDIT);
  }
  capabilities.executeCommandProvider &&= {
    commands,
    workDoneProgress: window?.workDoneProgress
      ? capabilities.executeCommandProvider.workDoneProgress
      : undefined,
  };
  return { ...result, capabilities };
}

function fitLinks(result: Result, support?: { linkSupport?: boolean }): Result {
  if (support?.linkSupport || !Array.isArray(result)) return result;
  return (result as (Location | LocationLink)[]).map((link) =>
    'targetUri' in link ? { uri: link.targetUri, range: link.targetSelectionRange } : link,
  );
}

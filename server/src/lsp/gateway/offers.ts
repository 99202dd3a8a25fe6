import type { ClientCapabilities, RegistrationParams, RequestMessage } from 'vscode-languageserver';

/** Whether the client has said that it takes this request from a server. */
export function isOffered({ method, params }: RequestMessage, capabilities: ClientCapabilities): boolean {
  const declares = (...path: string[]): boolean =>
    path.reduce<unknown>((part, key) => (part as Record<string, unknown> | null)?.[key], capabilities) ===
    true;
  const [area, feature, verb] = method.split('/');
  if (verb === 'refresh') return declares(area, feature, 'refreshSupport');
  if (method === 'client/registerCapability') {
    return (params as RegistrationParams).registrations.every((registration) =>
      declares(...registration.method.split('/'), 'dynamicRegistration'),
    );
  }
  // Such as `workspace/configuration`, `workspace/applyEdit` and `window/workDoneProgress/create`.
  return declares(area, feature);
}

// What the grammar reads, but no analysis does.
import type { Checks } from './checks';

export const pendingChecks: Checks = {
  Requirement: (node, accept) => accept('error', '`require` is not supported.', { node }),
};

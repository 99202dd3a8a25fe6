/** A <node>. `parts` are its values, children and counters. */
export function node(refinement, label, ...parts) {
  const text = label.replace(/[&<]/g, (character) => `&#${character.charCodeAt(0)};`);
  return `<node refinement="${refinement}"><label>${text}</label>${parts.join('')}</node>`;
}

export const or = (label, ...parts) => node('disjunctive', label, ...parts);
export const and = (label, ...parts) => node('conjunctive', label, ...parts);
export const counter = (xml) => xml.replace('<node ', '<node switchRole="yes" ');
export const value = (domain, text) => `<parameter domainId="${domain}" category="basic">${text}</parameter>`;
export const leaf = (label, cost, ...parts) => or(label, value('MinCost1', cost), ...parts);
export const domain = (id, name) =>
  `<domain id="${id}"><class>lu.uni.adtool.domains.${name}</class></domain>`;
export const adtree = (root, ...domains) => `<adtree>${root}${domains.join('')}</adtree>`;

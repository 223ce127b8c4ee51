import { ruleHint } from '../../../core/model/carriers/carrier-guide.ts';
import { guideNamed } from '../../../core/model/carriers/carrier-guides.ts';
import type { ListedConnection } from './draft.ts';

/** The carrier, and the connection's own name if it was given one. */
export function connectionLabel({ name, guide, typed }: ListedConnection): string {
  const carrier = typed.payerName || guideNamed(guide).title;
  return name === guide ? carrier : `${carrier}: ${name}`;
}

/** A layout's heading as a label: "Carrier Tax ID" gives "Carrier tax ID". */
export function asLabel(heading: string): string {
  return heading.replace(/ [A-Z][a-z]/g, (start) => start.toLowerCase());
}

export function hintFor(rule: Parameters<typeof ruleHint>[0]): string | undefined {
  return ruleHint(rule).replace(/^./, (first) => first.toUpperCase()) || undefined;
}

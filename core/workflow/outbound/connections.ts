import { isFlat, ruleHint, type CodeRule, type Guide } from '../../model/carriers/carrier-guide.ts';
import { guideNamed } from '../../model/carriers/carrier-guides.ts';
import {
  findCarried,
  kindOf,
  parseCarrierCode,
  planLabel,
  PREMIUM_TIERS,
  SETTINGS,
  type CarriedPlan,
  type Connection,
  type Setting,
  type Settings,
} from '../../model/carriers/connections.ts';
import { keysOf } from '../../model/keys.ts';
import { formatEin, type Ein } from '../../model/values/identifiers.ts';
import { Refusal } from '../../model/refusal.ts';
import { looseKey } from '../../model/values/text.ts';
import { stated } from '../../model/patch.ts';
import { employerYears } from '../../store/queries/carrier-outbound.ts';
import type { ChangeSet } from '../../store/journal/change-set.ts';
import type { Store } from '../../store/store.ts';
import type { Values } from '../../store/table.ts';
import { carriedPlans, connections } from '../../store/tables/carrier-outbound.ts';
import { saveRecord, type Saved } from '../save-record.ts';

/** A connection with all that writing for it needs. */
export interface Destination {
  connection: Connection;
  guide: Guide;
  /** What was typed, or else the usual value. */
  settings: Settings;
  plans: CarriedPlan[];
}

export function findConnection(store: Store, name: string, ein: Ein | undefined): Connection {
  const [found, another] = store.all(connections, { name, ein });
  if (another)
    throw new Refusal(`Several employers have a connection called ${name}. Choose one with --ein.`);
  if (found) return found;
  throw new Refusal(
    `There is no connection called ${name}${ein ? ` for ${formatEin(ein)}` : ''}. Set it up first.`,
  );
}

export function destinationOf(store: Store, connection: Connection): Destination {
  const guide = guideNamed(connection.guide);
  const typed = connection.settings;
  const sponsorName = typed.sponsorName ?? employerYears(store, connection.ein)[0]?.name ?? '';
  const stem = looseKey(sponsorName).slice(0, 30).toUpperCase();
  const settings = {
    senderId: guide.settings.senderId ? '' : connection.ein,
    fileName: guide.settings.fileName ? '' : stem,
    receiverId: '',
    payerName: '',
    payerId: '',
    masterPolicy: '',
    changesPolicy: '',
    sponsorName,
    ...guide.defaults,
    ...typed,
  };
  return { connection, guide, settings, plans: store.all(carriedPlans, { connectionId: connection.id }) };
}

/** Why `value` cannot be sent as the id that `label` names. */
export function codeProblem(label: string, value: string, rule: CodeRule): string | undefined {
  const named = rule.called ? `${label} (${rule.called})` : label;
  if (value === '') return rule.optional ? undefined : `${named} is missing.`;
  if (rule.shape && !rule.shape[0].test(value)) return `${named} must be ${ruleHint({ shape: rule.shape })}.`;
  return undefined;
}

const PARTY: CodeRule = { shape: [/^.{2,15}$/, '2 to 15 characters'] };
const ENVELOPE_RULES = { senderId: PARTY, receiverId: PARTY, payerName: {}, payerId: {}, sponsorName: {} };

/** `leaveOut` names the settings that this file does not use. */
export function settingProblems(
  { guide, settings, connection }: Destination,
  isEnrollment: boolean,
  leaveOut: readonly Setting[] = [],
): string[] {
  const rules: Guide['settings'] = {
    fileName: {},
    ...(isEnrollment && isFlat(guide) ? {} : ENVELOPE_RULES),
    ...(isEnrollment ? guide.settings : { fileName: { optional: true } }),
  };
  const problems = (Object.entries(rules) as [Setting, CodeRule][])
    .filter(([key]) => !leaveOut.includes(key))
    .flatMap(([key, rule]) => codeProblem(SETTINGS[key], settings[key], rule) ?? []);
  if (guide.needsKey && !connection.key)
    problems.push(`${guide.carrier} takes only encrypted files, and its PGP public key is missing.`);
  return problems.map((problem) => `${problem} Enter it on the connection.`);
}

function tidySetting(key: Setting, text: string): string {
  if (key === 'payerName' || key === 'sponsorName') return text;
  if (key === 'fileName') {
    if (/^[A-Za-z0-9-]{0,40}$/.test(text)) return text;
    throw new Refusal('File Name: Use up to 40 letters, digits and dashes.');
  }
  const code = parseCarrierCode(text);
  if (!code.ok) throw new Refusal(`${SETTINGS[key]}: ${code.problem}`);
  if ((key === 'senderId' || key === 'receiverId') && text.length > 15)
    throw new Refusal(`${SETTINGS[key]}: An X12 file has room for 15 characters.`);
  return code.value;
}

export interface ConnectionPatch {
  guide?: string | undefined;
  /** Empty text goes back to the usual value. */
  settings?: Partial<Settings> | undefined;
  key?: Connection['key'] | undefined;
}

export function saveConnection(
  changes: ChangeSet,
  ein: Ein,
  name: string,
  patch: ConnectionPatch,
): Saved<Connection> {
  const [known] = changes.store.all(connections, { ein, name });
  const guideName = patch.guide || known?.guide;
  if (guideName === undefined) throw new Refusal('A new connection needs its carrier’s guide. Choose one.');
  const settings: Connection['settings'] = {};
  for (const key of keysOf(SETTINGS)) {
    const value = tidySetting(key, patch.settings?.[key] ?? known?.settings[key] ?? '');
    if (value !== '') settings[key] = value;
  }
  const key = patch.key === undefined ? (known?.key ?? null) : patch.key;
  return saveRecord(changes, connections, known, {
    ein,
    name,
    guide: guideNamed(guideName).name,
    settings,
    key,
  });
}

export function removeConnection(changes: ChangeSet, { id }: Connection): void {
  for (const plan of changes.store.all(carriedPlans, { connectionId: id }))
    changes.remove(carriedPlans, plan.id);
  changes.remove(connections, id);
}

export function requireLine({ lines, title }: Guide, line: string): void {
  if (!lines.includes(line))
    throw new Refusal(`${title} does not take the insurance line ${line}. Use one of ${lines.join(', ')}.`);
}

const BLANK_PLAN = { planCode: '', group: '', division: '', policy: '', category: '', tiers: '4' } as const;

export function saveCarriedPlan(
  changes: ChangeSet,
  { id: connectionId, guide: guideName }: Connection,
  patch: Partial<Omit<Values<CarriedPlan>, 'connectionId'>> & { plan: string },
): Saved<CarriedPlan> {
  const guide = guideNamed(guideName);
  const usual = patch.line ?? guide.lines[0] ?? '';
  const known = findCarried(changes.store.all(carriedPlans, { connectionId }), kindOf(usual), patch.plan);
  const line = patch.line ?? known?.line ?? usual;
  requireLine(guide, line);
  const premiums: CarriedPlan['premiums'] = {};
  for (const tier of PREMIUM_TIERS) {
    const amount = { ...known?.premiums, ...stated(patch.premiums) }[tier] ?? null;
    if (amount !== null) premiums[tier] = amount;
  }
  const values = {
    ...BLANK_PLAN,
    ...known,
    ...stated(patch),
    plan: patch.plan,
    line,
    premiums,
    connectionId,
  };
  return saveRecord(changes, carriedPlans, known, values);
}

export function removeCarriedPlan(
  changes: ChangeSet,
  connection: Connection,
  plan: string,
  line?: string,
): void {
  const { plans, guide } = destinationOf(changes.store, connection);
  const wanted = { plan, line: line ?? guide.lines[0] ?? '' };
  const known = findCarried(plans, kindOf(wanted.line), plan);
  if (!known) throw new Refusal(`${connection.name} does not carry ${planLabel(wanted)}.`);
  changes.remove(carriedPlans, known.id);
}

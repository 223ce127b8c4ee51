import { BUILT_IN_PROFILES, type CarrierProfile } from '../../model/carriers/carrier-profiles.ts';
import { Refusal } from '../../model/refusal.ts';
import type { Store } from '../../store/store.ts';
import { ownProfiles } from '../../store/tables/carriers.ts';

/** The user's own come first, so that theirs wins where both claim an id or a name. */
export function allProfiles(store: Store): CarrierProfile[] {
  return [...store.all(ownProfiles).map(({ profile }) => profile), ...BUILT_IN_PROFILES];
}

export function profileNamed(profiles: readonly CarrierProfile[], name: string): CarrierProfile {
  const profile = profiles.find((one) => one.name === name.trim().toLowerCase());
  if (profile) return profile;
  throw new Refusal(
    `There is no carrier profile called ${name}. Use one of ${profiles.map((one) => one.name).join(', ')}.`,
  );
}

function plainId(id: string): string {
  return id.replaceAll('-', '').toUpperCase();
}

/** An id that ends in `*` stands for all that start so. */
function claims(known: readonly string[], ids: readonly string[]): boolean {
  return known
    .map(plainId)
    .some((one) =>
      ids.map(plainId).some((id) => (one.endsWith('*') ? id.startsWith(one.slice(0, -1)) : id === one)),
    );
}

/** The sender decides first: a state writes its own way to every carrier. */
export function recognizeProfile(
  profiles: readonly CarrierProfile[],
  senders: readonly string[],
  receivers: readonly string[],
): CarrierProfile | undefined {
  return (
    profiles.find((one) => claims(one.senders, senders)) ??
    profiles.find((one) => claims(one.receivers, receivers))
  );
}

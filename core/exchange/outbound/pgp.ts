import type { Connection } from '../../model/carriers/connections.ts';
import { Refusal } from '../../model/refusal.ts';

const LARGEST_KEY = 1_000_000;

/** Takes a key file, armored or not, and makes sure that it can encrypt today. */
export async function readPublicKey(
  name: string,
  content: Blob,
  now: Date,
): Promise<NonNullable<Connection['key']>> {
  const { readKeys } = await import('openpgp');
  const bytes = Buffer.from(await content.slice(0, LARGEST_KEY).arrayBuffer());
  const reading = bytes.includes('-----BEGIN PGP')
    ? readKeys({ armoredKeys: bytes.toString() })
    : readKeys({ binaryKeys: bytes });
  const [key, another] = await reading.catch(() => []);
  if (!key) throw new Refusal(`${name} is not a PGP public key. Ask the carrier for its key file.`);
  if (another) throw new Refusal(`${name} holds several keys. Choose a file with only the carrier’s.`);
  if (key.isPrivate())
    throw new Refusal(`${name} is a private key, which must stay secret. Choose the carrier’s public key.`);
  const usable = { armored: key.armor(), fingerprint: key.getFingerprint().toUpperCase() };
  await encrypt(new Uint8Array(1), '', usable.armored, now);
  return usable;
}

/** `filename` travels inside the message, where a carrier may compare it with the name outside. */
export async function encrypt(
  binary: Uint8Array,
  filename: string,
  armoredKey: string,
  now: Date,
): Promise<Uint8Array> {
  const openpgp = await import('openpgp');
  // Carriers still hand out DSA and ElGamal keys, and only the carrier can replace its key.
  const config = { rejectPublicKeyAlgorithms: new Set<never>() };
  const key = await openpgp.readKey({ armoredKey });
  await key.getEncryptionKey(undefined, now, undefined, { ...openpgp.config, ...config }).catch(() => {
    throw new Refusal(
      'The carrier’s PGP key has expired, was revoked, or cannot encrypt. Ask the carrier for its current key.',
    );
  });
  const message = await openpgp.createMessage({ binary, filename, date: now });
  return openpgp.encrypt({ message, encryptionKeys: key, format: 'binary', date: now, config });
}

import { createHash } from 'node:crypto';
import { choicesOf, WAITING, type Question, type Replies } from '../../model/reading.ts';
import { Refusal } from '../../model/refusal.ts';
import { formatDate, parseDate, type CalendarDate } from '../../model/values/dates.ts';
import type { ChangeSet } from '../../store/journal/change-set.ts';
import type { Store } from '../../store/store.ts';
import { replies } from '../../store/tables/import-mappings.ts';
import { saveRecord } from '../../workflow/save-record.ts';
import { RowProblem } from '../import-run.ts';

export interface Asking {
  /** What is asked about, in words that are the same for the next such file. The history shows them. */
  about: string;
  source: string;
  text: string;
  samples?: readonly string[];
  choices: Readonly<Record<string, string>>;
}

/** A question that is put once for all the people to whom it applies. */
export interface GroupAsking extends Omit<Asking, 'text' | 'samples'> {
  text(count: number): string;
}

export interface Asked {
  id: string;
  reply: string | undefined;
}

/** The answer by which a question about several people is put again for each. */
export const EACH = 'each';

const MOST_SAMPLES = 8;

export function questionId(about: string, length = 6): string {
  return createHash('sha256').update(about.toLowerCase()).digest('hex').slice(0, length);
}

/** The reply, without which the row is a bad one. */
export function needed({ id, reply }: Asked): string {
  if (reply === undefined) throw new RowProblem('', `${WAITING} marked ${id}.`);
  return reply;
}

/** What one import has to ask, and what has been answered. */
export class Questions {
  readonly #given: Replies;
  readonly #remembered: Map<string, string>;
  readonly #asked = new Map<string, Question>();
  readonly #groups = new Map<string, string>();
  readonly #members = new Map<string, Set<string>>();
  readonly #toRemember = new Map<string, { about: string; reply: string }>();

  /** One client's codes are not another's, so answers are remembered for each EIN. */
  constructor(store: Store, ein: string, given: Replies = {}) {
    this.#given = given;
    const stored = [...store.all(replies, { ein: '' }), ...store.all(replies, { ein })];
    this.#remembered = new Map(stored.map((one) => [one.questionId, one.reply]));
  }

  /** An answer to something that need not have been asked, such as what a column is. */
  recall(about: string, choices: Asking['choices']): string | undefined {
    const id = questionId(about);
    return this.#reply(id, id, about, choices);
  }

  ask({ about, source, text, samples = [], choices }: Asking): Asked {
    const id = questionId(about);
    const reply = this.recall(about, choices);
    if (!this.#asked.has(id)) {
      const shown = samples.slice(0, MOST_SAMPLES);
      this.#asked.set(id, {
        id,
        source,
        text,
        samples: shown,
        choices: choicesOf(choices),
        reply: reply ?? null,
      });
    }
    return { id, reply };
  }

  /** The answer is remembered for each person, so that it is never taken to cover someone in a later file. */
  askOf(group: GroupAsking, key: string, label: string): Asked {
    const ownId = questionId(`${group.about} ${key}`, 16);
    // Those with one earlier answer, or none, are one group. It is known by its first member, before and after it is answered.
    const alike = group.about + (this.#remembered.get(ownId) ?? '');
    const id = this.#groups.get(alike) ?? ownId.slice(0, 6);
    this.#groups.set(alike, id);
    const reply = this.#reply(id, ownId, group.about, group.choices);
    const members = this.#members.get(id) ?? new Set();
    const samples = this.#asked.get(id)?.samples ?? [];
    if (!members.has(key) && samples.length < MOST_SAMPLES) samples.push(label);
    this.#members.set(id, members.add(key));
    const text = group.text(members.size);
    const choices = choicesOf(group.choices).filter(
      ({ value }) => value !== EACH || members.size > 1 || reply === EACH,
    );
    this.#asked.set(id, { id, source: group.source, text, samples, choices, reply: reply ?? null });
    return { id, reply };
  }

  /** What was answered for one person in an earlier run, if anything. */
  earlier(about: string, key: string): { reply: string | undefined; day: CalendarDate | undefined } {
    const day = parseDate(this.#remembered.get(questionId(`${about} ${key} day`, 16)) ?? '');
    return {
      reply: this.#remembered.get(questionId(`${about} ${key}`, 16)),
      day: day.ok ? day.value : undefined,
    };
  }

  /** Asks for one person's date. `key` tells them apart, and is not stored. */
  askDay(
    { about, source, text, samples = [] }: Omit<Asking, 'choices'>,
    key: string,
  ): Asked & { day?: CalendarDate } {
    const storedId = questionId(`${about} ${key} day`, 16);
    const id = storedId.slice(0, 6);
    const given = Object.hasOwn(this.#given, id) ? this.#given[id] : undefined;
    const day = parseDate(given ?? this.#remembered.get(storedId) ?? '');
    if (given && !day.ok) throw new Refusal(`The question marked ${id} takes a date. ${day.problem}`);
    const reply = day.ok ? formatDate(day.value) : undefined;
    if (given !== undefined) this.#toRemember.set(storedId, { about, reply: reply ?? '' });
    this.#asked.set(id, {
      id,
      source,
      text,
      samples: [...samples],
      choices: [],
      takesDate: true,
      reply: reply ?? null,
    });
    return day.ok ? { id, reply, day: day.value } : { id, reply };
  }

  /** The open ones first. */
  list(): Question[] {
    return [...this.#asked.values()].sort((a, b) => Number(a.reply !== null) - Number(b.reply !== null));
  }

  remember(changes: ChangeSet, ein: string): void {
    for (const [id, { about, reply }] of this.#toRemember) {
      const known = changes.store
        .all(replies, { questionId: id })
        .filter((one) => [ein, ''].includes(one.ein));
      if (reply === '') for (const one of known) changes.remove(replies, one.id);
      else
        saveRecord(
          changes,
          replies,
          known.find((one) => one.ein === ein),
          { ein, questionId: id, about, reply },
        );
    }
  }

  #reply(id: string, storedId: string, about: string, choices: Asking['choices']): string | undefined {
    const given = Object.hasOwn(this.#given, id) ? this.#given[id] : undefined;
    if (given && !Object.hasOwn(choices, given))
      throw new Refusal(
        `The question marked ${id} has no answer “${given}”. Use one of: ${Object.keys(choices).join(', ')}.`,
      );
    if (given !== undefined) this.#toRemember.set(storedId, { about, reply: given });
    const reply = given ?? this.#remembered.get(storedId) ?? '';
    return Object.hasOwn(choices, reply) ? reply : undefined;
  }
}

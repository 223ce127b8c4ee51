import { distinctValues, having, type Column } from '../columns/column.ts';
import { isNothing, looseYesNo } from '../columns/shapes.ts';
import { mayTellOf, traitOfYes } from '../columns/topics.ts';
import {
  graver,
  isKnownWord,
  opposite,
  TRAITS,
  traitByWords,
  traitByWordsOrCode,
  type Topic,
  type Traits,
} from '../columns/traits.ts';
import type { Asked, Questions } from '../questions.ts';
import type { Understood } from '../understand.ts';

type Read = (text: string) => string | undefined;

function remembering(read: Read): Read {
  const known = new Map<string, string | undefined>();
  return (text) => {
    if (!known.has(text) && known.size < 1000) known.set(text, read(text));
    return known.has(text) ? known.get(text) : read(text);
  };
}

/** Insurers number a family from 0 or from 1, and S may be the spouse or the subscriber. The first row is a subscriber's. */
function relationshipReader(column: Column, { table, columns }: Understood): Read {
  const read: Read = (text) =>
    traitByWordsOrCode('relationship', text) ?? (/^\d+$/.test(text) ? 'dependent' : undefined);
  const first = table.sample[0]?.cells[column.at] ?? '';
  const listsOnlyDependents = having(columns, 'fullName', 'last').some(({ terms }) => terms.has('dependent'));
  if (distinctValues(column).some((text) => read(text) === 'self') || listsOnlyDependents) return read;
  const isUnknown =
    read(first) === undefined && (column.values.counts.get(first) ?? 0) > table.recordCount / 4;
  const isOwnCode =
    /^0*1$/.test(first) ||
    ((isUnknown || /^s$/i.test(first)) && !columns.some(({ whose }) => whose === 'subscriber'));
  return isOwnCode ? (text) => (text === first ? 'self' : /^0*2$/.test(text) ? 'spouse' : read(text)) : read;
}

function ownReader(column: Column, topic: Topic, understood: Understood): Read {
  const yes = traitOfYes(column, topic);
  if (yes) return (text) => (looseYesNo(text) ? yes : (opposite(topic, yes) ?? ''));
  return topic === 'relationship'
    ? relationshipReader(column, understood)
    : (text) => traitByWordsOrCode(topic, text);
}

/** A status column may hold "Full-time" in one row and "Terminated" in the next. */
function isOfAnotherTopic(topic: Topic, text: string): boolean {
  if (topic === 'schedule') return traitByWords('standing', text) !== undefined;
  return topic === 'election'
    ? traitByWords('basis', text) !== undefined
    : ['standing', 'basis'].includes(topic) && isKnownWord(text);
}

interface Source {
  column: Column;
  read: Read;
}

/** Reads what the words and codes of a row say about it. */
export class TraitReader {
  readonly #understood: Understood;
  readonly #questions: Questions;
  readonly #sources = new Map<Topic, { own: Source[]; others: Source[] }>();

  constructor(understood: Understood, questions: Questions) {
    this.#understood = understood;
    this.#questions = questions;
  }

  /** A column that is about the topic is believed over words elsewhere in the row, except that any waiver counts. */
  read<T extends Topic>(topic: T, cells: readonly string[]): Traits[T] {
    const { own, others } = this.#sourcesOf(topic);
    let found: string | undefined;
    for (const sources of [own, others]) {
      for (const { column, read } of sources) {
        const trait = cells[column.at] ? read(cells[column.at] ?? '') : undefined;
        if (trait) found = graver(topic, found, trait);
      }
      if (found && topic !== 'election' && topic !== 'basis') break;
    }
    return found as Traits[T];
  }

  /** Asks what the row's code means, where a column about the topic holds one that is not known. */
  ask(topic: Topic, cells: readonly string[]): Asked | undefined {
    const unknown = this.#sourcesOf(topic).own.find(({ column, read }) => {
      const text = cells[column.at] ?? '';
      return text !== '' && !isNothing(text) && read(text) === undefined && !isOfAnotherTopic(topic, text);
    });
    return unknown && this.askAbout(topic, unknown.column.heading, cells[unknown.column.at] ?? '');
  }

  askAbout(topic: Topic, heading: string, text: string): Asked {
    const value = text.slice(0, 60);
    return this.#questions.ask({
      about: `The value ${value} under ${heading}`,
      source: this.#understood.table.sheet.source,
      text: `What does “${value}” mean in the column “${heading}”?`,
      choices: TRAITS[topic],
    });
  }

  #sourcesOf(topic: Topic): { own: Source[]; others: Source[] } {
    let sources = this.#sources.get(topic);
    if (sources) return sources;
    const columns = this.#understood.columns.filter(({ whose }) => whose === '');
    sources = {
      own: having(columns, topic).map((column) => ({
        column,
        read: remembering(ownReader(column, topic, this.#understood)),
      })),
      others: columns
        .filter((column) => column.meaning !== topic && mayTellOf(column, topic))
        .map((column) => ({ column, read: remembering((text) => traitByWords(topic, text)) })),
    };
    this.#sources.set(topic, sources);
    return sources;
  }
}

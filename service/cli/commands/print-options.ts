import { Option } from 'commander';
import { parsePersonKey } from '../../../core/model/outputs/printing.ts';
import { readWith } from '../options.ts';

export function choiceOption(flags: string, description: string, choices: object): Option {
  return new Option(flags, description).choices(Object.keys(choices));
}

/** Checks an ACA number or SSN, and passes it on as typed. */
export function readPerson(text: string): string {
  readWith(parsePersonKey)(text);
  return text;
}

export function peopleOption(description: string): Option {
  return new Option('--person <list>', `${description}: ACA numbers or SSNs, separated by commas`).argParser(
    (text, earlier: string[] | undefined) => [...(earlier ?? []), ...text.split(',').map(readPerson)],
  );
}

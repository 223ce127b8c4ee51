import { InvalidArgumentError, Option, type Command } from 'commander';
import { accept, reject, type Parsed, type Parser } from '../../core/model/values/parsed.ts';
import { Refusal } from '../../core/model/refusal.ts';
import { parseTaxYear } from '../../core/model/tax-years.ts';

/** Reads an option's value with a model parser. A value that it cannot read is wrong usage. */
export function readWith<T>(parse: Parser<T>): (text: string) => T {
  return (text) => {
    const parsed = parse(text);
    if (!parsed.ok) throw new InvalidArgumentError(parsed.problem);
    return parsed.value;
  };
}

/** A year that is well formed but unknown is refused; anything else unreadable is wrong usage. */
export function readTaxYear(text: string): number {
  const parsed = parseTaxYear(text);
  if (!parsed.ok && /^\d{4}$/.test(text)) throw new Refusal(`${text}: ${parsed.problem}`);
  return readWith(parseTaxYear)(text);
}

export function yearOption(): Option {
  return new Option('--year <year>', 'the tax year').argParser(readTaxYear);
}

export function requiredYearOption(): Option {
  return yearOption().makeOptionMandatory();
}

export function dryRunOption(): Option {
  return new Option('--dry-run', 'show what would change, and change nothing');
}

/** For `addHelpText('after', …)`. */
export function example(commandLine: string): string {
  return `\nExample:\n  aca-desk ${commandLine}`;
}

/** A command that only holds others, such as `carrier` or `filing schema`. */
export function addParentCommand(to: Command, name: string, description: string, sample: string): Command {
  return to.command(name).description(description).addHelpText('after', example(sample));
}

export function parseNumbers(text: string): Parsed<number[]> {
  return /^[1-9]\d{0,8}(,[1-9]\d{0,8})*$/.test(text)
    ? accept(text.split(',').map(Number))
    : reject('Use numbers with commas between them, such as 2,3.');
}

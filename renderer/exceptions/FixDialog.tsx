import { NativeSelect, Text, TextInput } from '@mantine/core';
import type { ReactElement } from 'react';
import { parseFiveDigitZip } from '../../core/model/values/address.ts';
import {
  OFFER_CODES,
  parseOfferCode,
  parseSafeHarborCode,
  SAFE_HARBOR_CODES,
} from '../../core/model/aca-file/codes.ts';
import type { MonthLines } from '../../core/model/aca-file/employee.ts';
import type { FixOffer } from '../../core/model/exceptions.ts';
import { parseAmount } from '../../core/model/values/money.ts';
import { orBlank, type Parser } from '../../core/model/values/parsed.ts';
import { FormDialog } from '../components/FormDialog.tsx';
import { codeChoices, type Choice } from '../fields/SavedChoice.tsx';
import { checkEntries, useEntry } from '../fields/useEntry.ts';

interface Props {
  fix: FixOffer;
  /** Such as "3 exceptions". */
  scope: string;
  onGiven: (values: Partial<MonthLines>) => void;
  onClose: () => void;
}

const BOXES: Record<keyof MonthLines, { label: string; description?: string; codes?: Choice<string>[] }> = {
  offer: { label: 'Line 14: offer code', codes: codeChoices(OFFER_CODES) },
  amount: { label: 'Line 15: amount', description: 'Lowest monthly self-only cost.' },
  safeHarbor: { label: 'Line 16: safe harbor code', codes: codeChoices(SAFE_HARBOR_CODES) },
  zip: { label: 'Line 17: ZIP' },
};

/** Asks for the values that a fix enters. */
export function FixDialog({ fix, scope, onGiven, onClose }: Props): ReactElement {
  const [required] = fix.asks;
  function parserFor<T>(line: keyof MonthLines, parse: Parser<T>): Parser<T | undefined> {
    return line === required ? parse : orBlank(parse, undefined);
  }
  const entries = {
    offer: useEntry(parserFor('offer', parseOfferCode)),
    amount: useEntry(parserFor('amount', parseAmount)),
    safeHarbor: useEntry(parserFor('safeHarbor', parseSafeHarborCode)),
    zip: useEntry(parserFor('zip', parseFiveDigitZip)),
  };

  function submit(): void {
    const values = checkEntries(entries);
    if (values) onGiven(values);
  }

  return (
    <FormDialog title={fix.label} submitLabel="Preview" onSubmit={submit} onClose={onClose}>
      <Text size="sm" c="dimmed">
        For the months named in {scope}.{fix.asks.length > 1 && ' A box left empty leaves its line as it is.'}
      </Text>
      {fix.asks.map((line) => {
        const { codes, ...shown } = BOXES[line];
        const box = { ...shown, ...entries[line].input, 'data-autofocus': line === required || undefined };
        return codes ? (
          <NativeSelect key={line} {...box} data={['', ...codes]} />
        ) : (
          <TextInput key={line} {...box} />
        );
      })}
    </FormDialog>
  );
}

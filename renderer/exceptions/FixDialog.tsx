import { Text, TextInput } from '@mantine/core';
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
import { checkEntries, useEntry } from '../fields/useEntry.ts';

interface Props {
  fix: FixOffer;
  /** Such as "3 exceptions". */
  scope: string;
  onGiven: (values: Partial<MonthLines>) => void;
  onClose: () => void;
}

const LABELS = {
  offer: 'Line 14 code',
  amount: 'Line 15 amount',
  safeHarbor: 'Line 16 code',
  zip: 'Line 17 ZIP code',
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
  const [offer, safeHarbor] = [entries.offer.parsed, entries.safeHarbor.parsed];
  const meanings: Partial<Record<keyof MonthLines, string>> = {
    offer: offer.ok && offer.value ? OFFER_CODES[offer.value].meaning : undefined,
    amount: 'The monthly cost of the cheapest self-only coverage',
    safeHarbor: safeHarbor.ok && safeHarbor.value ? SAFE_HARBOR_CODES[safeHarbor.value] : undefined,
  };

  function submit(): void {
    const values = checkEntries(entries);
    if (values) onGiven(values);
  }

  return (
    <FormDialog title={fix.label} submitLabel="Preview" size={460} onSubmit={submit} onClose={onClose}>
      <Text size="sm" c="dimmed">
        For the months named in {scope}.{fix.asks.length > 1 && ' A box left empty leaves its line as it is.'}
      </Text>
      {fix.asks.map((line) => (
        <TextInput
          key={line}
          label={LABELS[line]}
          description={meanings[line]}
          data-autofocus={line === required || undefined}
          {...entries[line].input}
        />
      ))}
    </FormDialog>
  );
}

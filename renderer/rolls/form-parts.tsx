import { Button, Checkbox, Group, Stack, TextInput } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import {
  OFFER_CODES,
  SAFE_HARBOR_CODES,
  type OfferCode,
  type SafeHarborCode,
} from '../../core/model/aca-file/codes.ts';
import type { Ein } from '../../core/model/values/identifiers.ts';
import { parseAmount, type Cents } from '../../core/model/values/money.ts';
import { orBlank } from '../../core/model/values/parsed.ts';
import { FieldRow } from '../fields/field-groups.tsx';
import { ChoiceSelect, codeChoices } from '../fields/SavedChoice.tsx';
import { useEntry, type Entry } from '../fields/useEntry.ts';
import { useTicks, type Tick } from '../fields/useTicks.ts';
import { useEmployer, useWorkspace } from '../shell/workspace.tsx';

export function useAmount(): Entry<Cents | undefined> {
  return useEntry(orBlank(parseAmount, undefined));
}

export function CarryTicks({
  tick,
  covered,
}: {
  tick: (key: 'covered' | 'nonEmployees') => Tick;
  covered: string;
}): ReactElement {
  return (
    <>
      <Checkbox label="Roll covered individuals" description={covered} {...tick('covered')} />
      <Checkbox
        label="Roll non-employees"
        description="Status N: COBRA, retirees and the like."
        {...tick('nonEmployees')}
      />
    </>
  );
}

export interface Codes {
  offer?: OfferCode | undefined;
  safeHarbor?: SafeHarborCode | undefined;
}

interface LinesProps {
  codes: Codes;
  onCodes: (codes: Codes) => void;
  amount: Entry<Cents | undefined>;
  /** What leaving a line unset means. */
  unset: string;
  /** More fields for the same row. */
  children?: ReactNode;
}

/** Form 1095-B has none of these lines. */
export function LinesFields({ codes, onCodes, amount, unset, children }: LinesProps): ReactElement {
  if (useEmployer().formType === 'B') return <>{children && <FieldRow>{children}</FieldRow>}</>;
  const none = { value: undefined, label: unset };
  return (
    <FieldRow>
      <ChoiceSelect
        label="Line 14: offer code"
        flex={3}
        value={codes.offer}
        choices={[none, ...codeChoices(OFFER_CODES)]}
        onChoose={(offer) => onCodes({ ...codes, offer })}
      />
      <TextInput
        label="Line 15: amount"
        placeholder={unset}
        description="Lowest monthly self-only cost."
        flex={2}
        {...amount.input}
      />
      <ChoiceSelect
        label="Line 16: safe harbor code"
        flex={3}
        value={codes.safeHarbor}
        choices={[none, ...codeChoices(SAFE_HARBOR_CODES)]}
        onChoose={(safeHarbor) => onCodes({ ...codes, safeHarbor })}
      />
      {children}
    </FieldRow>
  );
}

interface FormProps {
  action: string;
  /** The year whose employers may all be taken at once; the chosen one's by default. */
  taxYear?: number;
  /** `ein` is absent for every employer of the year. */
  onSubmit: (ein: Ein | undefined) => void;
  children: ReactNode;
}

export function RunForm({ action, taxYear, onSubmit, children }: FormProps): ReactElement {
  const employer = useEmployer();
  const year = taxYear ?? employer.taxYear;
  const { length } = useWorkspace().overview.employers.filter((other) => other.taxYear === year);
  const [{ everyEmployer }, tick] = useTicks({ everyEmployer: false });
  return (
    <Stack
      component="form"
      gap="sm"
      maw={1200}
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit(everyEmployer ? undefined : employer.ein);
      }}
    >
      {children}
      <Group mt={4}>
        <Button type="submit">{action}</Button>
        {length > 1 && (
          <Checkbox label={`For all ${length} employers of ${year}`} {...tick('everyEmployer')} />
        )}
      </Group>
    </Stack>
  );
}

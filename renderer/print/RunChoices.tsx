import { Checkbox, Paper, Stack } from '@mantine/core';
import type { ReactElement } from 'react';
import {
  COPIES,
  PRINT_LAYOUTS,
  PRINT_ORDERS,
  type Copy,
  type PrintLayout,
} from '../../core/model/outputs/printing.ts';
import { Choose } from '../fields/Choose.tsx';
import { PeoplePicker, PersonPicker } from '../fields/PersonPicker.tsx';
import { useEmployer } from '../shell/workspace.tsx';
import { WHO, WHO_OR_1094C, type Choices } from './choices.ts';
import classes from './print.module.css';

const ABOUT_LAYOUTS: Record<PrintLayout, string> = {
  standard: 'The whole form, on plain paper.',
  mailer: 'One two-sided sheet, for a number 10 double-window envelope.',
  'data-only': 'The values alone, for preprinted stock.',
  'irs-blank': 'On the IRS’s own PDF. The only layout for paper filing.',
};

const ABOUT_COPIES: Record<Copy, string> = {
  recipient: 'With instructions.',
  employer: 'For your files: whole SSNs, no instructions.',
  irs: 'For paper filing: whole SSNs, one-sided.',
};

interface Props {
  choices: Choices;
  onChange: (patch: Partial<Choices>) => void;
}

export function RunChoices({ choices, onChange }: Props): ReactElement {
  const { formType } = useEmployer();
  const { who, people, restartFrom, order, layout, copy } = choices;
  const tick = (key: 'duplex' | 'fullSsn' | 'corrected', label: string, isDisabled = false): ReactElement => (
    <Checkbox
      label={label}
      checked={choices[key]}
      disabled={isDisabled}
      onChange={(event) => onChange({ [key]: event.currentTarget.checked })}
    />
  );
  return (
    <Paper component="section" aria-label="What to print" withBorder p="sm" className={classes.choices}>
      <Stack gap="xs">
        <Choose
          label="Who"
          choices={formType === 'C' ? WHO_OR_1094C : WHO}
          value={who}
          onChange={(next) => onChange({ who: next, restartFrom: null })}
        />
        {who === 'selection' && (
          <PeoplePicker label="People" value={people} onChange={(next) => onChange({ people: next })} />
        )}
        {who !== 'selection' && who !== 'transmittal' && (
          <PersonPicker
            label="Restart from"
            description="To go on after a paper jam."
            value={restartFrom}
            onChange={(next) => onChange({ restartFrom: next })}
          />
        )}
        <Choose
          label="Sort by"
          choices={PRINT_ORDERS}
          value={order}
          onChange={(next) => onChange({ order: next })}
        />
        <Choose
          label="Layout"
          description={ABOUT_LAYOUTS[layout]}
          choices={PRINT_LAYOUTS}
          value={layout}
          onChange={(next) =>
            onChange({ layout: next, duplex: next === 'mailer', copy: copy === 'irs' ? 'recipient' : copy })
          }
        />
        <Choose
          label="Copy"
          description={ABOUT_COPIES[copy]}
          choices={COPIES}
          value={copy}
          onChange={(next) =>
            onChange(next === 'irs' ? { copy: next, layout: 'irs-blank', duplex: false } : { copy: next })
          }
        />
        <Stack gap={8} mt={4}>
          {tick('duplex', 'Print on both sides', copy === 'irs')}
          {copy === 'recipient' && tick('fullSsn', 'Show whole SSNs')}
          {who !== 'transmittal' && tick('corrected', 'Check CORRECTED on every form')}
        </Stack>
      </Stack>
    </Paper>
  );
}

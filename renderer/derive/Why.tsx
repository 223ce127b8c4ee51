import { Alert, Group, SegmentedControl, Stack, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { OFFER_CODES, SAFE_HARBOR_CODES } from '../../core/model/aca-file/codes.ts';
import { monthName, MONTHS, shortMonthName, type Month } from '../../core/model/values/months.ts';
import type { ResultOf } from '../../service/operations/index.ts';
import { Dialog } from '../components/Dialog.tsx';

export type YearByFacts = NonNullable<ResultOf<'derive.ofEmployee'>>;

function onFileNote({ codes, source }: NonNullable<YearByFacts['months'][number]['onFile']>): string {
  if (source === 'typed' || source === 'imported')
    return `The form has ${codes}, which was ${source} and is kept. Empty the month and work out the codes again to use the facts.`;
  return `The form has ${codes || 'no codes'} for this month. Work out the codes to bring it up to date.`;
}

const MEANINGS = new Map<string, string>([
  ...Object.entries(OFFER_CODES).map(([code, { meaning }]) => [code, meaning] as const),
  ...Object.entries(SAFE_HARBOR_CODES),
]);

interface Props {
  year: YearByFacts;
  month: Month;
  onMonth: (month: Month | null) => void;
}

/** The reasons for one month's codes, each with its source. */
export function Why({ year, month, onMonth }: Props): ReactElement {
  const { codes = '', reasons = [], missing, onFile } = year.months[month - 1] ?? {};
  return (
    <Dialog size={820} title={`Why? ${monthName(month)} ${year.taxYear}`} onClose={() => onMonth(null)}>
      <Stack gap="sm" mih={280}>
        <SegmentedControl
          aria-label="Month"
          size="xs"
          value={String(month)}
          data={MONTHS.map((one) => ({ value: String(one), label: shortMonthName(one) }))}
          onChange={(value) => onMonth(Number(value) as Month)}
        />
        <div>
          <Text fw={600}>{codes ? `The facts give ${codes}` : 'The facts give no codes'}</Text>
          {codes.split(' ').map(
            (code) =>
              MEANINGS.has(code) && (
                <Text key={code} size="sm" c="dimmed">
                  {code}: {MEANINGS.get(code)}
                </Text>
              ),
          )}
        </div>
        {reasons.map(({ text, source }) => (
          <Group key={text} wrap="nowrap" align="baseline" justify="space-between">
            <Text size="sm">{text}</Text>
            <Text size="xs" c="dimmed" w={190} flex="none">
              {source}
            </Text>
          </Group>
        ))}
        {missing && (
          <Alert color="orange" p="xs" title="A fact is missing">
            {missing}
          </Alert>
        )}
        {onFile && (
          <Alert color="gray" p="xs">
            {onFileNote(onFile)}
          </Alert>
        )}
        <Text size="sm" c="dimmed" mt="auto">
          {year.form}
        </Text>
      </Stack>
    </Dialog>
  );
}

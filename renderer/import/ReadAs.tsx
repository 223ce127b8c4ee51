import { NativeSelect, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import type { ImportReport } from '../../core/model/imports.ts';
import { keysOf } from '../../core/model/keys.ts';
import { LAYOUT_OF, TABLE_KINDS } from '../../core/model/reading.ts';
import { useOperation } from '../api/queries.ts';
import type { ChosenSheet, Reading } from './chosen-files.ts';

const KINDS = keysOf(TABLE_KINDS);
const NOT_KNOWN = 'Not known yet';
const LEFT_OUT: Reading = { isLeftOut: true };

function valueOf({ kind, mapping, isLeftOut }: Reading): string {
  if (mapping) return typeof mapping === 'string' ? `mapping:${mapping}` : 'mapped';
  return kind ?? (isLeftOut ? 'out' : '');
}

/** How a sheet is read when the clerk says nothing. */
export function usualReading(sheet: ChosenSheet, report: ImportReport | undefined): Reading {
  const { seen, chosen, usual } = sheet;
  if (chosen && usual) return usual;
  if (seen.mappingName) return { mapping: seen.mappingName };
  return { kind: report ? report.kinds[0] : KINDS.find((kind) => LAYOUT_OF[kind] === seen.layout) };
}

interface Props {
  sheet: ChosenSheet;
  report: ImportReport | undefined;
  /** It is one of several in its workbook, so removing the file is no way to leave it out. */
  hasOthers: boolean;
  onChoose: (chosen: Reading | undefined) => void;
}

export function ReadAs({ sheet, report, hasOthers, onChoose }: Props): ReactElement {
  const remembered = useOperation('mapping.list', {}).data ?? [];
  const { seen, chosen } = sheet;
  const usual = usualReading(sheet, report);
  const isNamed = valueOf(usual) === '' && seen.layout !== null && seen.layout !== 'unknown';
  if (sheet.sheet === null || (isNamed && !hasOthers && !chosen))
    return (
      <Text size="sm" px={10} py={5}>
        {report?.layoutTitle ?? seen.title}
      </Text>
    );

  const offered: Reading[] = isNamed
    ? []
    : [...KINDS.map((kind) => ({ kind })), ...remembered.map(({ name }) => ({ mapping: name }))];
  const readings = new Map([...offered, LEFT_OUT].map((one) => [valueOf(one), one]));
  const extras = [usual, chosen ?? usual].filter((one) => !readings.has(valueOf(one)));
  const listed = new Map([...extras.map((one) => [valueOf(one), one] as const), ...readings]);
  function labelOf({ kind, mapping, isLeftOut }: Reading): string {
    if (mapping) return typeof mapping === 'string' ? `Mapping: ${mapping}` : 'As mapped';
    if (isLeftOut) return 'Leave it out';
    return kind ? TABLE_KINDS[kind] : isNamed ? seen.title : NOT_KNOWN;
  }
  return (
    <NativeSelect
      size="xs"
      aria-label={`Read ${sheet.source} as`}
      value={valueOf(chosen ?? usual)}
      data={[...listed].map(([value, reading]) => ({ value, label: labelOf(reading) }))}
      onChange={({ target }) =>
        onChoose(target.value === valueOf(usual) ? undefined : listed.get(target.value))
      }
    />
  );
}

import { Button, Group } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import type { MonthLines } from '../../core/model/aca-file/employee.ts';
import type { FixOffer } from '../../core/model/exceptions.ts';
import { countOf, formatCount } from '../../core/model/values/text.ts';
import type { InputOf, ResultOf } from '../../service/operations/index.ts';
import { save } from '../api/saves.ts';
import { notifyApplied, notifyError } from '../components/notices.tsx';
import { usePreview } from '../components/usePreview.tsx';
import { FixDialog } from './FixDialog.tsx';

export type RuleGroup = ResultOf<'exceptions.groups'>['groups'][number];

interface Props {
  rule: RuleGroup;
  /** What the buttons act on: the selected rows, or all that are listed. */
  selection: InputOf<'exceptions.check'>;
  onDone: () => void;
}

export function RuleActions({ rule, selection, onDone }: Props): ReactElement {
  const [asking, setAsking] = useState<FixOffer | null>(null);
  const [isSaving, setSaving] = useState(false);
  const preview = usePreview('exceptions.fix', { onApplied: onDone });
  const count = selection.keys?.length ?? rule.count;
  const which = selection.keys
    ? `${formatCount(count)} selected`
    : count > 1
      ? `all ${formatCount(count)}`
      : 'it';

  function fix({ id }: FixOffer, values: Partial<MonthLines> = {}): void {
    setAsking(null);
    preview.open({ ...selection, ruleId: rule.id, fixId: id, values });
  }

  async function review(): Promise<void> {
    setSaving(true);
    try {
      notifyApplied(
        (await save(selection.checked ? 'exceptions.reopen' : 'exceptions.check', selection)).summary,
      );
      onDone();
    } catch (error) {
      notifyError(error);
    }
    setSaving(false);
  }

  return (
    <Group gap="xs">
      {!selection.checked &&
        rule.fixes.map((offer) => (
          <Button
            key={offer.id}
            size="xs"
            variant="light"
            onClick={() => (offer.asks.length > 0 ? setAsking(offer) : fix(offer))}
          >
            {offer.label}…
          </Button>
        ))}
      {rule.level === 'advice' && (
        <Button size="xs" variant="default" loading={isSaving} onClick={() => void review()}>
          {selection.checked ? `Reopen ${which}` : `Mark ${which} as checked`}
        </Button>
      )}
      {asking && (
        <FixDialog
          fix={asking}
          scope={countOf(count, 'exception')}
          onGiven={(values) => fix(asking, values)}
          onClose={() => setAsking(null)}
        />
      )}
      {preview.dialog}
    </Group>
  );
}

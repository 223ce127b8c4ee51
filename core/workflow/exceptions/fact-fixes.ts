import { PLANS_OVERLAP } from '../../rules/checks/fact-rules.ts';
import { employers } from '../../store/tables/aca-file.ts';
import { offers } from '../../store/tables/benefits.ts';
import { overlapsOf } from '../derive/overlaps.ts';
import { employeeOf, type Fix } from './fix.ts';

export const FACT_FIXES: readonly Fix[] = [
  {
    id: 'end-earlier-plan',
    label: 'End the earlier coverage the day before the later starts',
    rules: [PLANS_OVERLAP.id],
    asks: [],
    apply(target) {
      const { changes, exception } = target;
      const employer = changes.store.get(employers, exception.employerId);
      const { ssn } = employeeOf(target);
      const all = ssn ? changes.store.all(offers, { ein: employer.ein, ssn }) : [];
      const overlaps = overlapsOf(all, employer, exception.months ?? []);
      // The earliest end is written last, so it stands where one plan overlaps several.
      for (const { earlier, lastDay } of overlaps.sort((a, b) => b.lastDay.localeCompare(a.lastDay)))
        changes.update(offers, earlier.id, { coverageEnd: lastDay });
    },
  },
];

import { isSamePlan } from '../../../model/facts/benefits.ts';
import { offers, plans } from '../../../store/tables/benefits.ts';
import { saveOffer } from '../../../workflow/benefits.ts';
import { coverageTaken } from '../../../workflow/coverage/covered-months.ts';
import * as cell from '../../cells/cells.ts';
import { einColumn, SSN_SYNONYMS } from '../../cells/common-fields.ts';
import { column, requiredColumn } from '../../cells/fields.ts';
import { tableLayout } from '../../layout.ts';
import { forOneRow, onceEach } from '../../row-checks.ts';
import { isInScope } from '../../export-scope.ts';
import {
  coverageEndColumn,
  coverageStartColumn,
  offerTermColumns,
  PLAN_SYNONYMS,
  warnOfOverlap,
} from './columns.ts';
import { numberInPlaceOfSsn, ssnFinder } from '../roster/by-number.ts';
import { nameFromRoster } from '../roster/on-roster.ts';

export const offersLayout = tableLayout({
  name: 'offers',
  title: 'Offers of coverage',
  description:
    'One row for each offer to an employee. With no Coverage Start it was declined. The columns after COBRA are only for terms that differ from the plan’s.',
  fields: {
    ein: einColumn,
    ssn: column('SSN', cell.ssnReference, { synonyms: SSN_SYNONYMS, standIns: ['Employee Number'] }),
    employeeNumber: numberInPlaceOfSsn,
    plan: requiredColumn('Plan', cell.text, { synonyms: PLAN_SYNONYMS }),
    start: requiredColumn('Offer Start', cell.date, {
      synonyms: ['Offer Start Date', 'Offer Date', 'Eligibility Date'],
    }),
    end: column('Offer End', cell.endDate, {
      synonyms: ['Offer End Date'],
      note: 'The last day offered. Empty while open',
    }),
    coverageStart: coverageStartColumn,
    coverageEnd: coverageEndColumn,
    cobra: column('COBRA', cell.yesNo),
    ...offerTermColumns,
  },
  begin(run) {
    const ssnOf = ssnFinder(run);
    const once = onceEach('person, plan and offer start');
    const claimed = new Set<number>();
    const knownPlans = run.store.all(plans);
    return {
      row({ employeeNumber, ...row }, source) {
        const [ein, { plan }] = [run.ein(row.ein), row];
        const ssn = ssnOf(ein, row.ssn, employeeNumber);
        const cobra = row.cobra === null ? false : row.cobra;
        nameFromRoster(run, ein, ssn);
        once(`${ein}${ssn}${row.start}${cobra}${plan.toLowerCase()}`, source);
        const { record, outcome } = forOneRow(() =>
          saveOffer(run.changes, { ...row, ein, ssn, cobra }, claimed),
        );
        if (!knownPlans.some((one) => one.ein === ein && isSamePlan(one.name, plan)))
          run.note(`The plan ${plan} is not on file yet. Check its spelling, or import the plans layout.`);
        const taken = run.store
          .all(offers, { ein, ssn })
          .map((offer) => ({ ...offer, ...coverageTaken(offer) }));
        warnOfOverlap(run, { ...record, ...coverageTaken(record) }, taken);
        return outcome;
      },
    };
  },
  rows: (store, scope) =>
    store
      .all(offers, { ein: scope.ein })
      .filter(
        (offer) => isInScope(offer, scope) || (offer.coverageStart && isInScope(coverageTaken(offer), scope)),
      ),
});

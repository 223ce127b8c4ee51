import { groupMembers } from '../../../store/tables/aca-file.ts';
import { saveRecord } from '../../../workflow/save-record.ts';
import * as cell from '../../cells/cells.ts';
import { einColumn, taxYearColumn } from '../../cells/common-fields.ts';
import { column, requiredColumn } from '../../cells/fields.ts';
import { tableLayout } from '../../layout.ts';
import { onceEach } from '../../row-checks.ts';
import { employersIn } from '../../export-scope.ts';

export const groupMembersLayout = tableLayout({
  name: 'group-members',
  title: 'Group members',
  description: 'One row for each other member of an employer’s aggregated group: Form 1094-C, Part IV.',
  fields: {
    taxYear: taxYearColumn,
    ein: einColumn,
    memberEin: requiredColumn('Member EIN', cell.ein, { synonyms: ['ALE Member EIN', 'Other Member EIN'] }),
    name: requiredColumn('Member Name', cell.text, { synonyms: ['ALE Member Name', 'Other Member Name'] }),
    status: column('Status', cell.choice('a member’s status', { A: 'Active', O: 'Omit' })),
  },
  begin(run) {
    const once = onceEach('group member');
    return {
      row(row, source) {
        const { name, memberEin: ein } = row;
        const employerId = run.employer(row).id;
        run.who = name;
        once(ein + employerId, source);
        const [stored] = run.store.all(groupMembers, { employerId, ein });
        return saveRecord(run.changes, groupMembers, stored, {
          employerId,
          ein,
          name,
          status: row.status ?? stored?.status ?? 'A',
        }).outcome;
      },
    };
  },
  rows: (store, scope) =>
    employersIn(store, scope).flatMap(({ id, taxYear, ein }) =>
      store
        .all(groupMembers, { employerId: id })
        .map((member) => ({ ...member, taxYear, ein, memberEin: member.ein })),
    ),
});

import type { Ein, Ssn } from '../../model/values/identifiers.ts';
import { Refusal } from '../../model/refusal.ts';
import * as cell from '../cells/cells.ts';
import { einColumn, SSN_SYNONYMS } from '../cells/common-fields.ts';
import { column, requiredColumn, type Fields } from '../cells/fields.ts';
import { tableLayout, type Layout } from '../layout.ts';
import { nameFromRoster } from '../layouts/roster/on-roster.ts';
import { forOneRow, onceEach } from '../row-checks.ts';
import * as employer from './employer-kinds.ts';
import type { FactKind } from './fact-kind.ts';
import * as person from './person-kinds.ts';

/** In the order of the screens. */
export const FACT_KINDS: readonly FactKind[] = [
  employer.planKind,
  employer.planRuleKind,
  employer.categoryKind,
  employer.policyKind,
  employer.employerRuleKind,
  employer.headcountKind,
  employer.figureKind,
  person.offerKind,
  person.enrollmentKind,
  person.jobChangeKind,
  person.leaveKind,
  person.wagesKind,
  person.hraPriceKind,
  person.statusOverrideKind,
];

export function factKindNamed(name: string): FactKind {
  const kind = FACT_KINDS.find((one) => one.name === name);
  if (!kind)
    throw new Refusal(
      `There are no facts called ${name}. Use one of ${FACT_KINDS.map((one) => one.name).join(', ')}.`,
    );
  return kind;
}

function layoutOf(kind: FactKind): Layout {
  const { name, title, scope, identity } = kind;
  const fields: Fields = {};
  if (scope !== 'everyone') fields.ein = einColumn;
  if (scope === 'person') fields.ssn = requiredColumn('SSN', cell.ssnReference, { synonyms: SSN_SYNONYMS });
  for (const [key, { heading, type, required, note = '' }] of Object.entries(kind.fields))
    fields[key] = (required ? requiredColumn : column)(heading, type, { note });
  return tableLayout({
    name,
    title,
    description: kind.description,
    fields,
    recognizes: (has) => Object.keys(kind.fields).some(has),
    begin(run) {
      const once = onceEach(kind.one.replace(/^an? /, ''));
      return {
        row({ ein: givenEin, ssn, ...values }, source) {
          const owner = {
            ein: scope === 'everyone' ? undefined : run.ein(givenEin as Ein | undefined),
            ssn: ssn as Ssn | undefined,
          };
          if (owner.ein && owner.ssn) nameFromRoster(run, owner.ein, owner.ssn);
          once(JSON.stringify([owner, identity.map((key) => values[key])]).toLowerCase(), source);
          return forOneRow(() => kind.save(run.changes, owner, values));
        },
      };
    },
    rows: (store, { ein }) => kind.list(store, { ein }),
  });
}

/** These four have fuller layouts of their own, which know other systems' headings. */
const WITH_OWN_LAYOUT = [employer.planKind, person.offerKind, person.enrollmentKind, person.wagesKind];

export const FACT_LAYOUTS: readonly Layout[] = FACT_KINDS.filter(
  (kind) => !WITH_OWN_LAYOUT.includes(kind),
).map(layoutOf);

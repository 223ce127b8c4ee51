import { wordsOf } from '../../headings.ts';

/** The ideas that headings are made of, each with the other words for it. */
const TERMS = {
  ssn: 'ss ssno ssan social soc security sec tin itin taxpayer national',
  ein: 'fein',
  number: 'id identifier no num nbr nr',
  code: 'cd cde',
  name: 'nm nam nme names',
  date: 'dt dte dat dates on',
  employee: 'emp empl ee associate assoc worker staff personnel employees',
  employer: 'company co er client org organization entity',
  subscriber: 'sub subs subscr sbr insured policyholder holder cardholder responsible',
  primary: '',
  member: 'mbr mem memb individual participant enrollee patient recipient rcp person customer',
  dependent: 'dep depn dependant dependents child children kids',
  spouse: 'sps',
  payroll: 'file badge clock',
  contract: 'certificate cert policy family household case',
  sequence: 'seq',
  first: 'given fst forename',
  middle: 'mi mid initial init',
  last: 'surname lst',
  suffix: 'sfx suff generation jr',
  full: 'whole',
  part: '',
  time: '',
  birth: 'dob born birthday bday bth bdate bdat',
  address: 'addr adr street str house residence mailing deliv',
  apartment: 'apt suite unit',
  city: 'town municipality cty',
  state: 'st province',
  zip: 'postal postcode zipcode',
  country: 'nation',
  hire: 'hired doh hir hdate hdat employed joined join rehire rehired rh reinstated reinstatement reemployment employ empld appointed appointment return returned back recall',
  employment: '',
  service: 'seniority longevity adjusted anniversary',
  original: 'orig',
  recent: 'latest current',
  termination:
    'term terminated termed terminate trm tm dot tdate tdat cancel cancelled canceled cancellation canc',
  separation:
    'separated sep left leaving quit exit death died resignation resigned released release departure dismissal dismissed discharge discharged',
  start: 'begin beg began beginning begins starts started starting from since enter entered entry added add',
  end: 'ending ends ended stop stopped thru through to until lapse expiration expires expiry exp drop dropped off',
  effective: 'eff effect',
  event: 'action change transaction activity',
  status: 'stat sts stts standing',
  type: 'typ kind class classification category cat designation indicator ind flag',
  group: 'grp subgroup division branch section population',
  description: 'desc descr',
  job: 'position pos assignment occupation',
  fte: 'equivalent equivalency',
  percent: 'pct percentage',
  hours: 'hrs hr hour units',
  hourly: '',
  usual: 'standard std scheduled sched schedule normal default average avg expected budgeted contracted',
  day: 'daily days',
  week: 'wk weekly wkly weeks',
  biweekly: '',
  month: 'monthly mo mth mon',
  year: 'yr annual annually annualized yearly annl ann an',
  period: 'pp prd cycle',
  frequency: 'freq basis per',
  pay: 'pays paid payment compensation comp',
  rate: 'rt',
  salary: 'sal base',
  wages: 'wage',
  amount: 'amt dollars',
  gross: '',
  earning: 'earn earnings component det',
  check: 'chk ck cheque paycheck payday voucher advice',
  work: 'worked shift punch timecard',
  total: 'tot ttl totals',
  coverage: 'cov cvg covg insurance ins benefit benefits ben',
  covered: '',
  enrollment: 'enrolled enroll enr enrl election elected elect accepted',
  eligible: 'eligibility elig offer offered',
  waived: 'waiver waive declined decline',
  plan: 'pln product opt option package',
  medical: 'med health hlth',
  dental: 'dent den vision vis life ltd fsa hsa disability ancillary',
  cobra: 'continuation',
  retiree: 'retired retirement',
  tier: 'level lvl',
  relationship: 'relation rel relat relship reln rltn kinship',
  line: 'box',
  federal: 'fed taxable tips',
  tax: '',
  all: '',
  past: 'ytd qtd mtd balance bal accrued accrual available remaining cumulative',
  cost: 'premium prem deduction ded contribution share fee charge due billed',
  place: 'department dept title location loc site school building campus facility center county',
  /** Never changes a form. */
  aside:
    'gender sex marital race ethnicity ethnic veteran email phone telephone cell fax supervisor manager union ' +
    'eeo flsa exempt tobacco smoker language reason comment comments note notes remarks grade step bank review ' +
    'raise increase evaluation probation license cdl certification created updated modified ' +
    'printed done completed run processed signed signature received age pcp provider carrier medicare emergency nickname ' +
    'maiden citizenship withholding wh filing pension vesting student disabled net count page',
} as const;

export type Term = keyof typeof TERMS;

const TERM_OF = new Map(
  Object.entries(TERMS).flatMap(([term, words]) =>
    `${term} ${words}`.match(/\w+/g)?.map((word) => [word, term as Term] as const),
  ) as (readonly [string, Term])[],
);

/** "Brth" is what is left of "birth". */
function withoutVowels(word: string): string {
  return word.charAt(0) + word.slice(1).replace(/[aeiou]/g, '');
}

const LONG_WORDS = [...TERM_OF.keys()].filter((word) => word.length >= 4);
const BY_CONSONANTS = new Map(LONG_WORDS.toReversed().map((word) => [withoutVowels(word), word]));
const NAME_PARTS: Record<string, string> = { f: 'first', l: 'last', m: 'middle' };
const MOST_PARTS = 4;

/** The known words that a run-together one is made of: "hiredt" gives hire, dt. */
function partsOf(word: string, most: number): string[] | undefined {
  if (TERM_OF.has(word)) return [word];
  const namePart = /^([flm])(?:name|nam|nm)$/.exec(word)?.[1];
  if (namePart) return [NAME_PARTS[namePart] ?? '', 'name'];
  for (let length = word.length - 2; length >= 2 && most > 1; length--) {
    const rest = TERM_OF.has(word.slice(0, length)) && partsOf(word.slice(length), most - 1);
    if (rest) return [word.slice(0, length), ...rest];
  }
  return undefined;
}

function knownWords(word: string): string[] {
  if (word.length > 30) return [];
  const longer =
    (word.length >= 3 ? BY_CONSONANTS.get(word) : undefined) ??
    (word.length >= 4 ? LONG_WORDS.find((known) => known.startsWith(word)) : undefined);
  const stem = [/e?s$/, /e?d$/, /ing$/, /^re/]
    .map((affix) => word.replace(affix, ''))
    .find((rest) => rest.length > 3 && TERM_OF.has(rest));
  const known = longer ?? stem;
  return partsOf(word, MOST_PARTS) ?? (known === undefined ? [] : [known]);
}

/** The terms in a heading, and its numbers and other words as they are. */
export function termsOf(heading: string): Set<string> {
  const plain = heading
    .slice(0, 200)
    .replace(/\b(?:[A-Za-z][./]){1,2}[A-Za-z]\b\.?/g, (letters) => letters.replace(/[./]/g, ''))
    .replace(
      /(?<![a-z])([flm])[ _.]*(?=name|nm\b)/gi,
      (_, part: string) => `${NAME_PARTS[part.toLowerCase()]} `,
    )
    .replace(/\bbi\W?weekly/i, 'biweekly')
    .replace(/\bre\W(?=hire)/i, 're')
    .replace(/\b1st\b/i, 'first')
    .replace(/^we$/i, 'week end')
    .replace('%', ' percent ')
    .replace('$', ' amount ');
  return new Set(
    wordsOf(plain).flatMap((word) => {
      const known = knownWords(word).flatMap((part) => TERM_OF.get(part) ?? []);
      return known.length > 0 ? known : [word];
    }),
  );
}

/** Old payroll systems start every field's name with two letters for its file, as in PRLNAM and PRSSN. */
export function withoutFilePrefix(headings: readonly string[]): readonly string[] {
  const prefixes = Map.groupBy(headings, (heading) => /^[A-Z][A-Z\d](?=[A-Z\d#$]{2,8}$)/.exec(heading)?.[0]);
  const [prefix] =
    [...prefixes].find(([start, alike]) => start && alike.length >= Math.max(4, headings.length * 0.8)) ?? [];
  return prefix
    ? headings.map((heading) => (heading.startsWith(prefix) ? heading.slice(2) : heading))
    : headings;
}

export function isTerm(word: string): boolean {
  return Object.hasOwn(TERMS, word);
}

/** Whether the terms fit a pattern such as "hours week|usual !total": each part, any of a|b, and no !c. */
export function fits(terms: ReadonlySet<string>, pattern: string): boolean {
  return pattern.split(' ').every((part) => {
    if (part === '') return true;
    const isBarred = part.startsWith('!');
    const options = (isBarred ? part.slice(1) : part).split('|');
    return options.some((term) => terms.has(term)) !== isBarred;
  });
}

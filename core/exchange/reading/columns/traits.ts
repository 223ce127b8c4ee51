import { keysOf } from '../../../model/keys.ts';
import { foldText } from '../../../model/values/text.ts';

/** What a word or a code can say about a row, whether it stands in a cell, a group heading or a sheet's name. */
export const TRAITS = {
  schedule: {
    none: 'Not an employee',
    S: 'Seasonal',
    PT: 'Part-time',
    FT: 'Full-time',
    V: 'Hours that vary',
  },
  standing: { left: 'No longer employed', hired: 'Hired on that day', active: 'Still employed' },
  payType: { H: 'Paid by the hour', S: 'Salaried' },
  payUnit: {
    twoWeeks: 'Every two weeks',
    halfMonth: 'Twice a month',
    week: 'Each week',
    month: 'Each month',
    year: 'Each year',
    hour: 'Each hour',
    day: 'Each day',
  },
  benefit: { other: 'Dental, vision or another benefit', medical: 'Medical coverage' },
  election: {
    ineligible: 'Was not offered coverage',
    waived: 'Waived or declined',
    enrolled: 'Enrolled',
    offered: 'Was offered coverage',
  },
  basis: {
    cobra: 'On COBRA',
    retiree: 'A retiree',
    ended: 'Coverage has ended',
    active: 'An active employee',
  },
  relationship: {
    partner: 'Domestic partner',
    spouse: 'Spouse',
    child: 'Child',
    dependent: 'Another dependent',
    self: 'The employee or subscriber',
  },
  earning: { unpaid: 'Not hours of service', paid: 'Hours worked, or paid leave' },
} as const;

export type Topic = keyof typeof TRAITS;
export type Traits = { [T in Topic]?: keyof (typeof TRAITS)[T] };
export const TOPICS = keysOf(TRAITS);

export function isTopic(meaning: string): meaning is Topic {
  return Object.hasOwn(TRAITS, meaning);
}

/**
 * `words` tell wherever they stand, and the first that is found decides. `codes` are too short for that: they
 * count only as a whole value, in a column that is known to be about the topic.
 */
type Sign<T extends Topic> = readonly [trait: keyof (typeof TRAITS)[T], words: string, codes?: string];

const SIGNS: { [T in Topic]: readonly Sign<T>[] } = {
  schedule: [
    ['none', 'contractors?|1099|volunteers?|non ?employees?'],
    ['S', 'season\\w*|summer', 's|se|sea|seas|sn'],
    ['PT', 'part ?time\\w*|half ?time|not full ?time|[rt]?pt|p t|pt[rthsb]|part', 'p|rp|pr|tp'],
    ['FT', 'full ?time\\w*|[rt]?ft|f t|ft[rthsb]|full', 'f|rf|fr|tf'],
    [
      'V',
      'variable|prn|per diem|on ?call|casual|substitutes?|subs?|as needed|intermittent',
      'v|vh|var|oc|pd',
    ],
  ],
  standing: [
    [
      'left',
      '(?<!(?:long|short|fixed|limited) )term(?:s|ed|d|inat\\w+)?|separat\\w+|former|inactive|not active|resign\\w*|retire\\w*|deceased|quit|laid off|layoffs?|discharged|dismissed|left|leavers|no longer',
      't|i|x|d|r|trm|ter|sep|ret',
    ],
    ['hired', '(?:re ?)?hire[ds]?|reinstate\\w*|recall\\w*', 'hir|reh|nh|rh'],
    [
      'active',
      'active|current|employed|working|leave|loa|fmla|suspended|change|transfer|promotion',
      'a|act|l|lv|xfr|chg',
    ],
  ],
  payType: [
    ['H', 'hourly|hrly|hour|hr', 'h'],
    ['S', 'salary|salaried|sal', 's'],
  ],
  payUnit: [
    ['twoWeeks', 'bi ?w(?:ee)?kly|(?:two|2|other) weeks?|fortnight\\w*', 'b|bw|bi|26'],
    ['halfMonth', 'semi ?month\\w*|twice', 's|sm|24'],
    ['week', 'weekly|week|wk', 'w|52'],
    ['month', 'monthly|month|mo', 'm|12'],
    ['year', 'annual\\w*|annum|yearly|year|yr', 'a|y|1'],
    ['hour', 'hourly|hour|hr', 'h'],
    ['day', 'daily|day', 'd'],
  ],
  benefit: [
    [
      'other',
      'savings account|health savings|[hdl]c?fsa|fsa|flexible spending|spending account|^hsa$|hsa (?:contr|acc|ded)\\w*|indemnity|gap',
    ],
    ['medical', 'medical|med|hlth|health', 'm|md|h|hlt|mm'],
    [
      'other',
      'dent\\w*|den|dppo|dhmo|dmo|delta|vision|vis|vsp|eyemed|life|ad d|ltd|std|disability|accident|critical|cancer|40[13] ?[kb]|457|eap|legal|dependent care|commuter|^rx$|^pharmacy$',
      'd|v|l|dn|vs|lf|lif|add',
    ],
    [
      'medical',
      'ppo|hmo|epo|pos|hdhp|cdhp|oap|hsa|deductible|copay|bronze|silver|gold|platinum|choice|blue\\w*|bcbs\\w*|open access|buy ?up|traditional',
    ],
  ],
  election: [
    ['ineligible', '(?:not|non|in) ?elig\\w*|not offered|no offer|waiting', 'ne|i'],
    [
      'waived',
      'waive\\w*|declin\\w+|opt\\w* ?out|refus\\w+|no (?:medical |health )?(?:coverage|election|plan)|not (?:enrolled|covered|elected|participating)|^none$|never effective|void\\w*',
      'w|wv|wvd|wav|wai|d|dec|n|no|0|false|nc',
    ],
    [
      'enrolled',
      'enroll(?:ed)?|elect(?:ed)?|accept(?:ed)?|covered|participating|approved',
      'e|enr|y|yes|x|1|true',
    ],
    ['offered', 'offered|eligible'],
  ],
  basis: [
    ['cobra', 'cobra|continuation', 'c|cob|cbr|cb'],
    ['retiree', 'retire\\w*|pre ?65|annuitants?|surviv\\w+', 'r|ret|rt|rtr'],
    [
      'ended',
      '(?<!(?:long|short) )term(?:s|ed|d|inat\\w+)?(?! life)|cancel\\w*|inactive|ended|expired|drop(?:ped)?',
      't|i|x|trm|can',
    ],
    ['active', 'actives?|current|leave|loa|add(?:ed)?', 'a|act|ac|l'],
  ],
  relationship: [
    [
      'dependent',
      '(?:ex|former) (?:spouse|wife|husband)|step\\w*|foster|grand\\w+|ward',
      '03|05|07|09|10|15|17|25|g8',
    ],
    ['partner', 'partner', 'dp|53'],
    ['spouse', 'spouse|wife|husb\\w*', 's|sp|sps|spo|spou|w|h|wif|hus|01|1'],
    ['child', 'child\\w*|son|daug\\w*|newborn', 'c|ch|chd|chl|chld|dau|dtr|19'],
    ['dependent', 'depend\\w+|other|student', 'd|dep|o'],
    [
      'self',
      'self|employee|subscriber|insured|\\w*holder|primary|member|participant|enrollee|retiree|cobra',
      'e|ee|emp|sub|slf|sb|i|ins|m|p|pri|ph|18|00|0',
    ],
  ],
  earning: [
    [
      'unpaid',
      'unpaid|unpd|lwop|without pay|no pay|dock\\w*|pay ?out|cash ?out|buy ?back|sell ?back|accru\\w+|balance|earned$|earned comp|banked|deductions?|differential|diff|bonus|mileage|miles|reimb\\w*|allowance|stipend|tips|memo|workers? comp\\w*',
      'unp|ul|bon|mil|ded',
    ],
    [
      'paid',
      'reg|regular|straight|base|hourly|salary|work(?:ed)?|overtime|over time|ot|o t|ovt|double ?time|dbl|pto|paid|vac|vacation|sick|sck|hol|holiday|personal|pers|bereave\\w*|brv|funeral|jury|military|leave|comp|training|float\\w*|call ?back|on ?call|meeting|admin\\w*',
      'r|rg|o|dt|v|s|h|p|b|j|e|sl|al|vl|pl|sal|sic|per|ber|fun|jur|jd|mil|trn|ct|fh|hrly',
    ],
  ],
};

const COMPILED = new Map(
  TOPICS.map((topic) => [
    topic,
    SIGNS[topic].map(([trait, words, codes = '']) => ({
      trait: trait as string,
      words: new RegExp(`\\b(?:${words})\\b`),
      codes: new Set(codes.split('|').filter(Boolean)),
    })),
  ]),
);

function spaced(text: string): string {
  const apart = text.slice(0, 200).replace(/(?<=[a-z])(?=[A-Z])|(?<=\p{L})(?=\d)|[^\p{L}\d]+/gu, ' ');
  return foldText(apart).trim();
}

export function traitByWords(topic: Topic, text: string): string | undefined {
  const words = spaced(text);
  return COMPILED.get(topic)?.find((sign) => sign.words.test(words))?.trait;
}

/** Unlike a DHMO or an HSA, which may be a medical plan. */
export function isPlainlyNotMedical(plan: string): boolean {
  return traitByWords('benefit', plan) === 'other' && /dent|vis|life|disab|fsa|account/i.test(plan);
}

/** Whether a value has words that tell something of a job or of coverage. */
export function isKnownWord(text: string): boolean {
  return (['schedule', 'standing', 'payType', 'election', 'basis'] as const).some((topic) =>
    traitByWords(topic, text),
  );
}

/** For a value in a column that is about `topic`. It may be a code with its description: "F - Regular". */
export function traitByWordsOrCode(topic: Topic, text: string): string | undefined {
  const code = foldText(text.replace(/\.0+$|\s+[-–:]\s.*/, ''));
  return traitByWords(topic, text) ?? COMPILED.get(topic)?.find(({ codes }) => codes.has(code))?.trait;
}

/** What No means under a heading such as "Full Time?". */
const OPPOSITES: Record<string, string> = {
  'schedule FT': 'PT',
  'schedule PT': 'FT',
  'standing active': 'left',
  'standing left': 'active',
  'payType H': 'S',
  'payType S': 'H',
  'election enrolled': 'waived',
  'election waived': 'enrolled',
  'election offered': 'ineligible',
  'relationship self': 'dependent',
  'relationship dependent': 'self',
};

export function opposite(topic: Topic, trait: string): string | undefined {
  return OPPOSITES[`${topic} ${trait}`];
}

/** Of two things said about one row, the one that is listed first stands: "waived" over "offered". */
export function graver(topic: Topic, a: string | undefined, b: string): string {
  const order = Object.keys(TRAITS[topic]);
  return a !== undefined && order.indexOf(a) <= order.indexOf(b) ? a : b;
}

const LABEL_TOPICS = ['schedule', 'standing', 'payType', 'benefit', 'election', 'basis'] as const;

/** What a group heading or a sheet's name says. One that lists several groups, or makes exceptions, says nothing. */
export function traitsOfLabel(label: string): Traits {
  if (/\b(?:incl|excl|except|without|with)\w*/i.test(label)) return {};
  // Over a table, "rpt" is a report, and not regular part-time.
  const parts = label.replace(/^[^:]*:(?=.*\S)|^rpt|\brpt$/i, '').split(/\band\b|[&+,]|(?<=\w\w)\/(?=\w\w)/i);
  const traits: Record<string, string> = {};
  for (const topic of LABEL_TOPICS) {
    const [trait, ...others] = new Set(parts.map((part) => traitByWords(topic, part)).filter(Boolean));
    if (trait && others.length === 0) traits[topic] = trait;
  }
  return traits;
}

/** A title may hold the employer's name, so it counts only when it is no more than a label: "Part-Time Staff 2026". */
export function isOnlyALabel(title: string): boolean {
  const plain =
    /^(?:employees?|staff|members?|participants?|list\w*|report|roster|census|enrollments?|only|time|\d+)$/;
  return spaced(title.replace(/^[^:]*:(?=.*\S)/, ''))
    .split(' ')
    .every((word) => plain.test(word) || LABEL_TOPICS.some((topic) => traitByWords(topic, word)));
}

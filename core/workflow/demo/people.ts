import type { Address } from '../../model/values/address.ts';
import { calendarDate, type CalendarDate } from '../../model/values/dates.ts';
import type { Ssn } from '../../model/values/identifiers.ts';
import type { PersonName } from '../../model/values/names.ts';
import type { Random } from './random.ts';

const list = (text: string): string[] => text.split(/,\s*/);

const FIRST_NAMES =
  list(`Aaron, Adele, Aisha, Alan, Amara, André, Anita, Bao, Beatriz, Bennett, Bruce, Caleb, Camille,
  Carmen, Cedric, Chloé, Clara, Curtis, Dalia, Darnell, Deepa, Dennis, Diego, Edith, Elias, Emeka, Erin, Farah, Felix,
  Fiona, Gavin, Gloria, Hana, Harold, Helen, Imani, Inés, Isaac, Jamal, Janet, Joaquín, Joyce, Keiko, Keith, Lamar, Laura,
  Leo, Lucía, Malik, Marcus, Mary Beth, Miriam, Nadia, Neil, Noor, Omar, Opal, Patrice, Priya, Quentin, Rafael, Renée,
  Rosa, Samuel, Sonia, Søren, Tamika, Theo, Uma, Victor, Wanda, Wesley, Xavier, Yusuf, Yvonne, Zoë`);

const LAST_NAMES =
  list(`Acosta, Adeyemi, Allred, Bailey, Barnett, Bergström, Bishop, Boone, Brandt, Caldwell, Carver, Chen,
  Coleman, Crenshaw, D’Angelo, Dalton, de la Cruz, Dubois, Eastman, Ellison, Farrow, Fitzgerald, Fuentes, Gaines, García,
  Goodwin, Gupta, Haddad, Hargrove, Hensley, Holloway, Ibáñez, Ingram, Jansen, Jefferson, Kaplan, Kim, Kowalski, Lambert,
  Ledbetter, Lindgren, Maddox, McAllister, Mercer, Montgomery-Reed, Müller, Nakamura, Nguyễn, Norwood, O’Connell, Okafor,
  Ortega, Overton, Patel, Pennington, Peña, Quinlan, Ramsey, Rasmussen, Rhodes, Salazar, Sandoval, Shelton, Singh,
  St. Clair, Stovall, Tanaka, Thornton, Tran, Underwood, Van Dyke, Vaughn, Wałęsa, Webb, Whitfield, Yates, Young, Zamora`);

const STREETS =
  list(`Aspen Way, Bluff Rd, Canal St, Chestnut Ave, Creekside Dr, Foundry Ln, Highland Pike, Juniper Ct,
  Lantern St, Meadow Ln, Old Ferry Rd, Orchard Dr, Ridge Rd, Sycamore St, Tannery Row, Willow Bend`);

const TOWNS = [
  { city: 'Cedar Hollow', state: 'TN', zip: '37990' },
  { city: 'Cedar Hollow', state: 'TN', zip: '37990-1204' },
  { city: 'Cedar Hollow', state: 'TN', zip: '37991' },
  { city: 'Pine Fork', state: 'TN', zip: '37992' },
  { city: 'Mt. Tabor', state: 'TN', zip: '37993' },
  { city: 'Laurel Gap', state: 'KY', zip: '42790' },
];

const ABROAD = { city: 'Windsor', state: 'ON', zip: 'N9A 1A1', country: 'Canada' };

const GROUPS = 99;
const SERIALS = 9_999;
const POSSIBLE_SSNS = 200 * GROUPS * SERIALS;
/** Shares no factor with POSSIBLE_SSNS, so stepping by it visits no number twice. */
const SSN_STRIDE = 104_729_533;

/** Invents people. Their SSNs have a form that could be issued, so that no check flags them. */
export class People {
  readonly #random: Random;
  #ssnIndex: number;

  constructor(random: Random) {
    this.#random = random;
    this.#ssnIndex = random.between(0, POSSIBLE_SSNS - 1);
  }

  ssn(): Ssn {
    const index = (this.#ssnIndex = (this.#ssnIndex + SSN_STRIDE) % POSSIBLE_SSNS);
    const area = 230 + Math.floor(index / (GROUPS * SERIALS));
    const group = 1 + (Math.floor(index / SERIALS) % GROUPS);
    return String(area * 1_000_000 + group * 10_000 + 1 + (index % SERIALS)) as Ssn;
  }

  name(): PersonName {
    const random = this.#random;
    return {
      first: random.pick(FIRST_NAMES),
      middle: random.percent(55) ? random.pick(FIRST_NAMES).charAt(0) : '',
      last: random.pick(LAST_NAMES),
      suffix: random.percent(3) ? random.pick(['Jr.', 'Sr.', 'III']) : '',
    };
  }

  /** A name for someone in the family, unlike any first name already in it. */
  relative(family: readonly { name: PersonName }[], last: string): PersonName {
    const unused = FIRST_NAMES.filter((first) => family.every(({ name }) => name.first !== first));
    return { first: this.#random.pick(unused), middle: '', last, suffix: '' };
  }

  dayIn(year: number, month = this.#random.between(1, 12)): CalendarDate {
    return calendarDate(year, month, this.#random.between(2, 27));
  }

  address(mayBeAbroad: boolean): Address {
    const random = this.#random;
    const street = {
      line1: `${random.between(2, 2400)} ${random.pick(STREETS)}`,
      line2: random.percent(15) ? `${random.pick(['Apt ', '#', 'Unit '])}${random.between(1, 40)}` : '',
    };
    return mayBeAbroad && random.percent(1)
      ? { ...street, ...ABROAD }
      : { ...street, ...random.pick(TOWNS), country: '' };
  }
}

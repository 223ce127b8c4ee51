import type { AcaFile, EmployerSetup, Household } from '../../model/aca-file.ts';
import type { Level, Place } from '../../model/exceptions.ts';
import type { Month } from '../../model/months.ts';
import type { AcaReturn, Form1095 } from '../../returns/return.ts';

export interface Finding extends Place {
  /** What is wrong, in a full sentence that names the month and holds no SSN. */
  message: string;
  /** Lets a rule about the whole file point at one person. */
  employeeId?: number;
}

export interface RuleFacts {
  /** Stable, such as `line-15-missing`. */
  id: string;
  level: Level;
  title: string;
  source: string;
  /** The IRS business rules that this rule stands for. */
  irsRules?: readonly string[];
  fix: string;
}

interface Period {
  /** Later months have not come yet and raise nothing. At filing it is December. */
  throughMonth: Month | 0;
}

export interface HouseholdSubject extends Household, Period {
  setup: EmployerSetup;
  /** `null` for someone who gets no form. */
  form: Form1095 | null;
}

export interface FileSubject extends Period {
  file: AcaFile;
  computed: AcaReturn;
}

/** Runs once for each employee whose status is not Omit. */
export interface HouseholdRule extends RuleFacts {
  about: 'household';
  find(subject: HouseholdSubject): Iterable<Finding>;
}

/** Runs once for each employer. */
export interface FileRule extends RuleFacts {
  about: 'file';
  find(subject: FileSubject): Iterable<Finding>;
}

export type Rule = HouseholdRule | FileRule;

import type { z } from 'zod';
import { appOperations } from './app.ts';
import { carrierMemberOperations } from './carrier-members.ts';
import { carrierOutboundOperations } from './carrier-outbound.ts';
import { carrierSetupOperations } from './carrier-setup.ts';
import { carrierOperations } from './carriers.ts';
import { coverageOperations } from './coverage.ts';
import { demoOperations } from './demo.ts';
import { deriveOperations } from './derive.ts';
import { employeeOperations } from './employees.ts';
import { employerOperations } from './employers.ts';
import { exceptionOperations } from './exceptions.ts';
import { factOperations } from './facts.ts';
import { filingAnswerOperations } from './filing-answers.ts';
import { filingSetupOperations } from './filing-setup.ts';
import { ssnRequestOperations } from './filing-ssn-requests.ts';
import { filingOperations } from './filing.ts';
import { furnishingOperations } from './furnishing.ts';
import { historyOperations } from './history.ts';
import { homeOperations } from './home.ts';
import { mappingOperations } from './import-mappings.ts';
import { importOperations } from './import.ts';
import { monthViewOperations } from './month-view.ts';
import { prepareOperations } from './prepare.ts';
import { printOperations } from './print.ts';
import { reportOperations } from './reports.ts';
import { rollOperations } from './rolls.ts';
import { rosterOperations } from './roster.ts';
import { safetyOperations } from './safety.ts';

/** Everything that ACA Desk can do. Screens and commands call these and hold no logic of their own. */
export const operations = {
  ...appOperations,
  ...carrierMemberOperations,
  ...carrierOperations,
  ...carrierOutboundOperations,
  ...carrierSetupOperations,
  ...coverageOperations,
  ...demoOperations,
  ...deriveOperations,
  ...employeeOperations,
  ...employerOperations,
  ...exceptionOperations,
  ...factOperations,
  ...filingAnswerOperations,
  ...filingOperations,
  ...filingSetupOperations,
  ...furnishingOperations,
  ...historyOperations,
  ...homeOperations,
  ...importOperations,
  ...mappingOperations,
  ...monthViewOperations,
  ...prepareOperations,
  ...printOperations,
  ...reportOperations,
  ...rollOperations,
  ...rosterOperations,
  ...safetyOperations,
  ...ssnRequestOperations,
};

type Operations = typeof operations;
export type OperationName = keyof Operations;
export type InputOf<Name extends OperationName> = z.input<Operations[Name]['input']>;
export type ResultOf<Name extends OperationName> = Awaited<ReturnType<Operations[Name]['run']>>;

export function isOperationName(name: string): name is OperationName {
  return Object.hasOwn(operations, name);
}

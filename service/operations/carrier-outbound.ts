import { z } from 'zod';
import { planEnrollmentFile, surveyFamilies } from '../../core/exchange/outbound/enrollment-file.ts';
import { inquiryFor, write270 } from '../../core/exchange/outbound/write-270.ts';
import { billFor, write820 } from '../../core/exchange/outbound/write-820.ts';
import { writer834 } from '../../core/exchange/outbound/write-834.ts';
import { flatWriter } from '../../core/exchange/outbound/write-flat.ts';
import { readRelated } from '../../core/exchange/related/read-related.ts';
import { isFlat } from '../../core/model/carriers/carrier-guide.ts';
import { firstDayOf } from '../../core/model/values/dates.ts';
import {
  ENROLLMENT_KINDS,
  isWithdrawn,
  PAYMENT_METHODS,
  SENT_STATUSES,
} from '../../core/model/carriers/outbound.ts';
import { oneOf } from '../../core/model/values/parsed.ts';
import { Refusal } from '../../core/model/refusal.ts';
import { recordEvent } from '../../core/store/journal/ledger.ts';
import { rememberLatest } from '../../core/store/remember.ts';
import type { Store } from '../../core/store/store.ts';
import { members } from '../../core/store/tables/benefits.ts';
import { sentFamilies, sentFiles } from '../../core/store/tables/carrier-outbound.ts';
import { destinationOf, findConnection, type Destination } from '../../core/workflow/outbound/connections.ts';
import { isNews, recordStatus } from '../../core/workflow/outbound/sent.ts';
import { refuseGaps, send } from '../carriers/send.ts';
import { job, query, write, type Context } from '../operation.ts';
import { carrierCode, connectionName, connectionScope } from './carrier-inputs.ts';
import * as given from './inputs.ts';

const sending = { folder: given.folder, isTest: given.flag };
const reference = carrierCode.refine((code) => code !== '' && code.length <= 30, 'Use 1 to 30 characters.');

const enrollment = z.object({
  ...connectionScope,
  kind: given.parsedBy(oneOf('a kind of file', ENROLLMENT_KINDS)).optional(),
  day: given.date.optional(),
  isTest: given.flag,
});

const checking = enrollment.extend({ mostGaps: z.int().min(1).optional() });

const payment = z.object({
  ...connectionScope,
  year: z.int().min(2000).max(2099),
  month: given.month,
  invoice: reference.optional(),
});

function destinationFor(
  store: Store,
  { connection, ein }: z.output<z.ZodObject<typeof connectionScope>>,
): Destination {
  return destinationOf(store, findConnection(store, connection, ein));
}

function check(input: z.output<typeof checking>, { store, today, progress }: Context) {
  const destination = destinationFor(store, input);
  const plan = planEnrollmentFile(store, destination, { ...input, day: input.day ?? today });
  const { gaps, ...survey } = surveyFamilies(store, destination, plan, { today, progress });
  return { kind: plan.scope.kind, ...survey, gaps: gaps.slice(0, input.mostGaps), gapCount: gaps.length };
}

const latestCheck = rememberLatest<ReturnType<typeof check>>();

export const carrierOutboundOperations = {
  /** What an enrollment file would say, and what is missing for it. */
  'carrier.check': job(checking, (input, context) =>
    latestCheck(context.store, [input, context.today], () => check(input, context)),
  ),

  'carrier.write': write(
    enrollment.extend({ ...sending, isOpenEnrollment: given.flag }),
    (input, context) => {
      const { store, today, progress } = context;
      const destination = destinationFor(store, input);
      const plan = planEnrollmentFile(store, destination, { ...input, day: input.day ?? today });
      const { scope, isBaseline } = plan;
      return send(context, { ...input, ...scope, destination, isBaseline }, (stamp, ledger, fileId) => {
        const writer = isFlat(scope.guide)
          ? flatWriter(destination, scope)
          : writer834(destination, scope, stamp);
        const survey = surveyFamilies(store, destination, plan, {
          today,
          progress,
          sink(subscriberSsn, entries, people) {
            writer.add(entries);
            if (people && isBaseline) ledger.insert(sentFamilies, { fileId, subscriberSsn, people });
          },
        });
        refuseGaps(survey.gaps);
        return {
          ...writer.finish(),
          recordCount: survey.recordCount,
          extra: { kind: scope.kind, ...survey },
        };
      });
    },
  ),

  'carrier.bill': job(payment, (input, { store, progress }) => {
    const { subscribers, total, gaps } = billFor(store, destinationFor(store, input), input, progress);
    return { recordCount: subscribers.length, total, gaps };
  }),

  'carrier.pay': write(
    payment.extend({
      ...sending,
      method: given.parsedBy(oneOf('a way to pay', PAYMENT_METHODS)).default('CHK'),
      trace: reference,
      paidOn: given.date.optional(),
    }),
    (input, context) => {
      const destination = destinationFor(context.store, input);
      const day = firstDayOf(input.year, input.month);
      return send(context, { ...input, destination, kind: 'premiums', day, isBaseline: false }, (stamp) => {
        const bill = billFor(context.store, destination, input, context.progress);
        refuseGaps(bill.gaps);
        const extra = { recordCount: bill.subscribers.length, total: bill.total, gaps: bill.gaps };
        const paid = { ...input, paidOn: input.paidOn ?? context.today };
        return { ...write820(destination, paid, bill, stamp), recordCount: extra.recordCount, extra };
      });
    },
  ),

  'carrier.ask': write(
    z.object({
      ...connectionScope,
      ...sending,
      memberIds: z.array(given.id).min(1, 'Choose whom to ask about.'),
      day: given.date.optional(),
    }),
    (input, context) => {
      const { store, today } = context;
      const destination = destinationFor(store, input);
      const day = input.day ?? today;
      const people = [...new Set(input.memberIds)].map((id) => {
        const member = store.find(members, id);
        if (member?.ein === destination.connection.ein) return member;
        throw new Refusal(`This employer has no member number ${id}. “carrier members” lists them.`);
      });
      return send(context, { ...input, destination, kind: 'inquiry', day, isBaseline: false }, (stamp) => {
        const inquiry = inquiryFor(store, destination, people, { day, today });
        refuseGaps(inquiry.gaps);
        return { ...write270(destination, inquiry, stamp), recordCount: people.length, extra: {} };
      });
    },
  ),

  /** The latest first. */
  'carrier.sent': query(z.object({ ein: given.ein.optional() }), ({ ein }, { store }) =>
    store.all(sentFiles, { ein }).reverse(),
  ),

  'carrier.discard': write(z.object({ id: given.id }), ({ id }, { store }) => {
    const file = store.find(sentFiles, id);
    if (!file) throw new Refusal(`No file number ${id} was written. “carrier sent” lists them.`);
    if (isWithdrawn(file))
      throw new Refusal(`${file.name} is already ${SENT_STATUSES[file.status].toLowerCase()}.`);
    return recordEvent(store, `Discard ${file.name}`, (ledger) => {
      recordStatus(ledger, id, 'discarded');
      return file;
    });
  }),

  /** Stores nothing. `answers` holds what is new about files written here, for `carrier.recordAnswers`. */
  'carrier.read': job(
    z.object({
      file: given.upload,
      ein: given.ein.optional(),
      connection: connectionName.optional(),
      showSsns: given.flag,
    }),
    async ({ file, ein, connection, showSsns }, context) => {
      const { store, today, progress } = context;
      const related = await readRelated(file, { store, today, progress, ein, connection, showSsns });
      const canHoldSsns = related.readings.some(({ text, tables }) => text || tables[0]?.label === 'Errors');
      if (showSsns && canHoldSsns) context.noteFullSsns('Read a carrier’s report');
      const answers = related.answers.filter(({ fileId, status }) =>
        isNews(store.get(sentFiles, fileId), status),
      );
      return { ...related, answers };
    },
  ),

  'carrier.recordAnswers': write(
    z.object({
      answers: z
        .array(z.object({ fileId: given.id, status: given.parsedBy(oneOf('a status', SENT_STATUSES)) }))
        .min(1),
    }),
    ({ answers }, { store }) =>
      recordEvent(store, 'Record a carrier’s answer', (ledger) => {
        for (const { fileId, status } of answers) recordStatus(ledger, fileId, status);
        return [...new Set(answers.map(({ fileId }) => fileId))].map((id) => store.get(sentFiles, id));
      }),
  ),
};

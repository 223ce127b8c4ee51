import type { ResultOf } from '../../service/operations/index.ts';

export type SafetyStatus = ResultOf<'safety.status'>;

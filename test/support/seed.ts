import fc from 'fast-check';

// One seed keeps runs repeatable. SEED and RUNS widen the search by hand.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 1095), numRuns: Number(process.env.RUNS ?? 100) });

// The X12 codes that a clerk can choose for a member.

export const SEXES = { F: 'Female', M: 'Male', U: 'Unknown' };

export const MARITAL_STATUSES = {
  I: 'Single',
  M: 'Married',
  B: 'Domestic partner',
  D: 'Divorced',
  S: 'Separated',
  X: 'Legally separated',
  U: 'Unmarried',
  W: 'Widowed',
  R: 'Unreported',
};

export const RELATIONSHIP_CODES = {
  '18': 'Self',
  '01': 'Spouse',
  '53': 'Domestic partner',
  '19': 'Child',
  '09': 'Adopted child',
  '10': 'Foster child',
  '17': 'Stepchild',
  '05': 'Grandchild',
  '07': 'Niece or nephew',
  '15': 'Ward',
  '23': 'Sponsored dependent',
  '25': 'Former spouse',
  '38': 'Collateral dependent',
};

export const EMPLOYMENT_STATUSES = {
  FT: 'Full-time',
  PT: 'Part-time',
  AC: 'Active',
  L1: 'On leave',
  RT: 'Retired',
  TE: 'Terminated',
};

export const BENEFIT_STATUSES = { A: 'Active', C: 'COBRA', S: 'Survivor' };

export const COBRA_EVENTS = {
  '1': 'End of employment',
  '2': 'Cut in hours',
  '3': 'Medicare',
  '4': 'Death',
  '5': 'Divorce',
  '6': 'Separation',
  '7': 'Child no longer eligible',
};

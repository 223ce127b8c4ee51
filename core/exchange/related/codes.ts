// The commonest codes of each list, in our own words. Any other is shown by its number.

export const ENVELOPE_ERRORS = {
  '001': 'The control numbers at the start and the end of the file differ',
  '002': 'The standard is not supported',
  '003': 'The version is not supported',
  '004': 'The segment terminator is not valid',
  '005': 'The kind of sender ID is not valid',
  '006': 'The sender ID is not valid',
  '007': 'The kind of receiver ID is not valid',
  '008': 'The receiver ID is not valid',
  '009': 'The receiver ID is not known',
  '014': 'The file’s date is not valid',
  '015': 'The file’s time is not valid',
  '017': 'The version number is not valid',
  '018': 'The control number is not valid',
  '020': 'The test or production mark is not valid',
  '021': 'The count of groups is wrong',
  '022': 'The envelope is not built correctly',
  '023': 'The file ended too soon',
  '024': 'The content is not valid',
  '025': 'The control number was used before',
};

export const GROUP_ERRORS = {
  1: 'This kind of group is not supported',
  2: 'The version is not supported',
  3: 'The group’s trailer is missing',
  4: 'The group’s control numbers differ',
  5: 'The count of transaction sets is wrong',
  6: 'The group’s control number is not valid',
  19: 'The group’s control number was used before',
};

export const SET_ERRORS = {
  1: 'This kind of transaction is not supported',
  2: 'The set’s trailer is missing',
  3: 'The set’s control numbers differ',
  4: 'The count of segments is wrong',
  5: 'One or more segments have errors',
  6: 'The kind of transaction is missing or not valid',
  7: 'The set’s control number is missing or not valid',
  23: 'The set’s control number is repeated',
  I5: 'One or more segments break the guide’s rules',
  I6: 'The guide’s version is not supported',
};

export const SEGMENT_ERRORS = {
  1: 'The segment is not known',
  2: 'The segment was not expected here',
  3: 'A required segment is missing',
  4: 'A loop is repeated too often',
  5: 'The segment is repeated too often',
  6: 'The segment does not belong in this transaction',
  7: 'The segment is out of order',
  8: 'The segment has errors in its values',
  I4: 'The guide does not use this segment',
  I6: 'A segment that another requires is missing',
};

export const ELEMENT_ERRORS = {
  1: 'A required value is missing',
  2: 'A value that another requires is missing',
  3: 'There are too many values',
  4: 'The value is too short',
  5: 'The value is too long',
  6: 'The value has a character that is not allowed',
  7: 'The code is not valid',
  8: 'The date is not valid',
  9: 'The time is not valid',
  10: 'Two values exclude each other',
  I6: 'The guide does not use this code',
  I9: 'A value that another requires is missing',
  I10: 'The guide does not use this value',
  I12: 'The value is not in the required form',
};

export const SEGMENTS = {
  INS: 'Status and relationship',
  REF: 'ID or group number',
  DTP: 'Date',
  NM1: 'Name or SSN',
  PER: 'Phone',
  N1: 'Employer or carrier',
  N3: 'Street',
  N4: 'City, state and ZIP',
  DMG: 'Birth date and sex',
  HD: 'Coverage',
  RMR: 'Premium',
};

export const INQUIRY_ERRORS = {
  15: 'Something required is missing',
  41: 'The sender is not authorized',
  42: 'The carrier cannot answer at present',
  43: 'The sender’s ID is missing or not valid',
  50: 'The sender may not make inquiries',
  51: 'The sender is not on file',
  57: 'The date asked about is missing or not valid',
  58: 'The birth date is missing or not valid',
  62: 'The date asked about is too far back',
  63: 'The date asked about is in the future',
  64: 'The person’s ID is missing or not valid',
  65: 'The person’s name is missing or not valid',
  67: 'The person was not found',
  68: 'More than one person has that ID',
  71: 'The birth date differs from the carrier’s',
  72: 'The subscriber’s ID is missing or not valid',
  73: 'The subscriber’s name is missing or not valid',
  75: 'The subscriber was not found',
  76: 'More than one subscriber has that ID',
  78: 'The subscriber is not in that group or plan',
};

export const CLAIM_STATUSES = {
  A0: 'Forwarded',
  A1: 'Received',
  A2: 'Accepted for processing',
  A3: 'Returned unprocessed',
  A4: 'Not found',
  E0: 'No answer: the request has an error',
  E1: 'No answer: the carrier’s system is down',
  F0: 'Finished',
  F1: 'Finished and paid',
  F2: 'Finished and denied',
  F3: 'Finished and revised',
  P0: 'Pending',
  P1: 'Pending, in process',
  P2: 'Pending review',
  P3: 'Pending information from the provider',
  P4: 'Pending information from the patient',
};

export const CLAIM_STATUS_FAMILIES = {
  A: 'Acknowledged',
  D: 'Not found',
  E: 'No answer',
  F: 'Finished',
  P: 'Pending',
  R: 'More information wanted',
};

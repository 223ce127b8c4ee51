// Text that already starts with apostrophes gets one more, so that reading takes off only what writing put on.
const NEEDS_GUARD = /^'*[=+\-@\t\r]/;
const GUARDED = /^'+[=+\-@\t\r]/;
const QUOTED_AS_FORMULA = /^="([^"]*)"$/;

/** Keeps a spreadsheet from running CSV text as a formula. */
export function guardText(text: string): string {
  return NEEDS_GUARD.test(text) ? `'${text}` : text;
}

/** Reverses `guardText`, and unwraps the ="0041" with which other programs protect leading zeros. */
export function unguardText(text: string): string {
  if (text.startsWith("'")) return GUARDED.test(text) ? text.slice(1) : text;
  return text.startsWith('=') ? (QUOTED_AS_FORMULA.exec(text)?.[1] ?? text) : text;
}

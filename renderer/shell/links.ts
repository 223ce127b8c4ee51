import { useEffect } from 'react';
import { useLocation } from 'react-router';
import type { Exception, Place } from '../../core/model/exceptions.ts';
import { MONTHS, type Month } from '../../core/model/values/months.ts';

/** The screen on which something is fixed, opened at the right field or cell. */
export function linkTo({
  employeeId,
  field,
  months,
  coveredId,
}: Place & Pick<Exception, 'employeeId'>): string {
  if (field === 'facts') return '/derive';
  if (field === 'files') return '/import';
  const parts = { field, month: months?.[0], covered: coveredId };
  const search = new URLSearchParams(
    Object.entries(parts).flatMap(([key, value]) => (value === undefined ? [] : [[key, String(value)]])),
  ).toString();
  const screen =
    employeeId !== null ? `/employees/${employeeId}` : field === 'providers' ? '/providers' : '/employer';
  return search === '' ? screen : `${screen}?${search}`;
}

interface LinkedPlace {
  /** New for each click, even on the same link. */
  token: string;
  field: string | null;
  month: Month | null;
  coveredId: number | null;
}

/** Where the link that opened this screen points. */
export function useLinkedPlace(): LinkedPlace {
  const { search, key } = useLocation();
  const parts = new URLSearchParams(search);
  return {
    token: key,
    field: parts.get('field'),
    month: MONTHS.find((month) => String(month) === parts.get('month')) ?? null,
    coveredId: Number(parts.get('covered')) || null,
  };
}

/** Puts the keyboard in the field that the link names, if there is one inside the element that `within` selects. */
export function useFocusOnLinkedField(within = 'main'): void {
  const { field, token } = useLinkedPlace();
  useEffect(() => {
    if (field === null) return;
    const name = CSS.escape(field);
    document.querySelector<HTMLElement>(`${within} :is([name="${name}"], [name^="${name}."])`)?.focus();
  }, [field, token, within]);
}

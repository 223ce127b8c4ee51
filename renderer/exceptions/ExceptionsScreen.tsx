import type { ReactElement } from 'react';
import { Screen } from '../components/Screen.tsx';

export function ExceptionsScreen(): ReactElement {
  return <Screen title="Exceptions">{null}</Screen>;
}

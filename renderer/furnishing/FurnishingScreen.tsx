import type { ReactElement } from 'react';
import { Screen } from '../components/Screen.tsx';

export function FurnishingScreen(): ReactElement {
  return <Screen title="Furnishing">{null}</Screen>;
}

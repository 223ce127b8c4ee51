import type { ComponentType } from 'react';

/** One tab of the Carrier files screen, reached as `#/carriers?tab=<value>`. */
export interface CarrierTab {
  value: string;
  label: string;
  Panel: ComponentType;
}

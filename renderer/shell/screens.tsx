import {
  IconAlertTriangle,
  IconBuilding,
  IconCalendarRepeat,
  IconFileImport,
  IconHistory,
  IconHome,
  IconId,
  IconMailForward,
  IconPrinter,
  IconReport,
  IconSend,
  IconShieldCheck,
  IconTable,
  IconUsers,
  type Icon,
} from '@tabler/icons-react';
import type { ComponentType } from 'react';
import { EmployeesScreen } from '../employees/EmployeesScreen.tsx';
import { EmployerScreen } from '../employer/EmployerScreen.tsx';
import { ExceptionsScreen } from '../exceptions/ExceptionsScreen.tsx';
import { FilingScreen } from '../filing/FilingScreen.tsx';
import { FurnishingScreen } from '../furnishing/FurnishingScreen.tsx';
import { HistoryScreen } from '../history/HistoryScreen.tsx';
import { HomeScreen } from '../home/HomeScreen.tsx';
import { ImportScreen } from '../import/ImportScreen.tsx';
import { MonthViewScreen } from '../month-view/MonthViewScreen.tsx';
import { PrintScreen } from '../print/PrintScreen.tsx';
import { ProvidersScreen } from '../providers/ProvidersScreen.tsx';
import { ReportsScreen } from '../reports/ReportsScreen.tsx';
import { RollsScreen } from '../rolls/RollsScreen.tsx';
import { RosterScreen } from '../roster/RosterScreen.tsx';

export interface ScreenEntry {
  path: string;
  label: string;
  icon: Icon;
  component: ComponentType;
  /** Usable before any employer exists, and not restarted when another is chosen. */
  standsAlone?: boolean;
}

/** The sidebar, in the order of the year's work. */
export const SCREEN_GROUPS: readonly { heading: string | null; screens: readonly ScreenEntry[] }[] = [
  { heading: null, screens: [{ path: '/', label: 'Home', icon: IconHome, component: HomeScreen }] },
  {
    heading: 'Set up',
    screens: [
      { path: '/employer', label: 'Employer', icon: IconBuilding, component: EmployerScreen },
      { path: '/providers', label: 'Coverage providers', icon: IconShieldCheck, component: ProvidersScreen },
      {
        path: '/import',
        label: 'Import and export',
        icon: IconFileImport,
        component: ImportScreen,
        standsAlone: true,
      },
      { path: '/roster', label: 'Payroll roster', icon: IconId, component: RosterScreen },
    ],
  },
  {
    heading: 'Each month',
    screens: [
      { path: '/rolls', label: 'Load and roll', icon: IconCalendarRepeat, component: RollsScreen },
      { path: '/employees', label: 'Employees', icon: IconUsers, component: EmployeesScreen },
      { path: '/months', label: 'Month view', icon: IconTable, component: MonthViewScreen },
      { path: '/exceptions', label: 'Exceptions', icon: IconAlertTriangle, component: ExceptionsScreen },
      { path: '/reports', label: 'Reports', icon: IconReport, component: ReportsScreen },
    ],
  },
  {
    heading: 'Year end',
    screens: [
      { path: '/forms', label: 'Forms', icon: IconPrinter, component: PrintScreen },
      { path: '/furnishing', label: 'Furnishing', icon: IconMailForward, component: FurnishingScreen },
      { path: '/efile', label: 'E-file', icon: IconSend, component: FilingScreen },
    ],
  },
  {
    heading: 'Records',
    screens: [
      { path: '/history', label: 'History', icon: IconHistory, component: HistoryScreen, standsAlone: true },
    ],
  },
];

import {
  IconAlertTriangle,
  IconArrowsExchange,
  IconBuilding,
  IconCalculator,
  IconCalendarRepeat,
  IconFileImport,
  IconHeartHandshake,
  IconHistory,
  IconHome,
  IconId,
  IconLock,
  IconMailForward,
  IconPrinter,
  IconReport,
  IconSend,
  IconShieldCheck,
  IconTable,
  IconTrendingUp,
  IconUsers,
  type Icon,
} from '@tabler/icons-react';
import type { ComponentType } from 'react';
import { CarriersScreen } from '../carriers/CarriersScreen.tsx';
import { DeriveScreen } from '../derive/DeriveScreen.tsx';
import { EmployeesScreen } from '../employees/EmployeesScreen.tsx';
import { EmployerScreen } from '../employer/EmployerScreen.tsx';
import { ExceptionsScreen } from '../exceptions/ExceptionsScreen.tsx';
import { FilingScreen } from '../filing/FilingScreen.tsx';
import { FurnishingScreen } from '../furnishing/FurnishingScreen.tsx';
import { HistoryScreen } from '../history/HistoryScreen.tsx';
import { HomeScreen } from '../home/HomeScreen.tsx';
import { ImportScreen } from '../import/ImportScreen.tsx';
import { LookAheadScreen } from '../look-ahead/LookAheadScreen.tsx';
import { MonthViewScreen } from '../month-view/MonthViewScreen.tsx';
import { PlansScreen } from '../plans/PlansScreen.tsx';
import { PrintScreen } from '../print/PrintScreen.tsx';
import { ProvidersScreen } from '../providers/ProvidersScreen.tsx';
import { ReportsScreen } from '../reports/ReportsScreen.tsx';
import { RollsScreen } from '../rolls/RollsScreen.tsx';
import { RosterScreen } from '../roster/RosterScreen.tsx';
import { SafetyScreen } from '../safety/SafetyScreen.tsx';

interface ScreenEntry {
  path: string;
  label: string;
  icon: Icon;
  component: ComponentType;
  /** Usable before any employer exists, and not restarted when another is chosen. */
  standsAlone?: boolean;
}

/** The groups of the sidebar, from setting up to filing. */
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
      { path: '/plans', label: 'Plans and policy', icon: IconHeartHandshake, component: PlansScreen },
    ],
  },
  {
    heading: 'Each month',
    screens: [
      { path: '/rolls', label: 'Load and roll', icon: IconCalendarRepeat, component: RollsScreen },
      { path: '/derive', label: 'Work out codes', icon: IconCalculator, component: DeriveScreen },
      { path: '/employees', label: 'Employees', icon: IconUsers, component: EmployeesScreen },
      { path: '/months', label: 'Month view', icon: IconTable, component: MonthViewScreen },
      { path: '/exceptions', label: 'Exceptions', icon: IconAlertTriangle, component: ExceptionsScreen },
      { path: '/ahead', label: 'Look ahead', icon: IconTrendingUp, component: LookAheadScreen },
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
      { path: '/carriers', label: 'Carrier files', icon: IconArrowsExchange, component: CarriersScreen },
      { path: '/history', label: 'History', icon: IconHistory, component: HistoryScreen, standsAlone: true },
      {
        path: '/safety',
        label: 'Backup and security',
        icon: IconLock,
        component: SafetyScreen,
        standsAlone: true,
      },
    ],
  },
];

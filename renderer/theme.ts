import { createTheme, type CSSVariablesResolver } from '@mantine/core';
import classes from './theme.module.css';

const FONT = "'Inter Variable', system-ui, sans-serif";
const CHOICE_TEXT = { label: classes.choiceLabel, description: classes.choiceLabel };

export const theme = createTheme({
  fontFamily: FONT,
  fontSizes: { xs: '0.75rem', sm: '0.8125rem', md: '0.875rem', lg: '1rem', xl: '1.125rem' },
  headings: {
    fontFamily: FONT,
    fontWeight: '600',
    sizes: { h1: { fontSize: '1.3rem' }, h2: { fontSize: '0.95rem' }, h3: { fontSize: '0.875rem' } },
  },
  colors: {
    // prettier-ignore
    desk: ['#eef4fb', '#dbe7f6', '#b6cdeb', '#8db1e0', '#6a99d6', '#4a83cb', '#2563a8', '#1f5591', '#19477a', '#133962'],
  },
  primaryColor: 'desk',
  primaryShade: 6,
  defaultRadius: 'sm',
  cursorType: 'pointer',
  respectReducedMotion: true,
  components: {
    Alert: { defaultProps: { py: 'xs' } },
    Badge: { defaultProps: { variant: 'light', radius: 'sm', tt: 'none', fw: 600 } },
    Button: { classNames: { root: classes.button } },
    Notification: {
      defaultProps: { withBorder: true },
      styles: { description: { color: 'var(--mantine-color-text)' } },
    },
    Menu: { defaultProps: { withInitialFocusPlaceholder: false, shadow: 'md' } },
    Tabs: { defaultProps: { color: 'var(--mantine-color-anchor)' } },
    Checkbox: { classNames: { root: classes.checkbox, input: classes.tickBox, ...CHOICE_TEXT } },
    Radio: { classNames: { root: classes.radio, radio: classes.tickBox, ...CHOICE_TEXT } },
    Input: { classNames: { wrapper: classes.input, input: classes.box } },
    Modal: {
      defaultProps: { closeButtonProps: { 'aria-label': 'Close' }, yOffset: '3dvh' },
      classNames: { content: classes.dialog },
      styles: { title: { fontWeight: 600 } },
    },
    SegmentedControl: { defaultProps: { bg: 'var(--desk-well)' } },
    Fieldset: { defaultProps: { variant: 'unstyled', p: 0, m: 0 }, classNames: { legend: classes.legend } },
    InputWrapper: {
      defaultProps: { inputWrapperOrder: ['label', 'input', 'error', 'description'] },
      classNames: { label: classes.label },
    },
    Table: { defaultProps: { fz: 'sm', verticalSpacing: 6 } },
  },
});

/** Mantine's own dimmed, placeholder, error and badge colors are too faint to read. */
export const cssVariables: CSSVariablesResolver = () => ({
  variables: {},
  light: {
    '--mantine-color-dimmed': '#5a6472',
    '--mantine-color-placeholder': '#687180',
    '--mantine-color-error': '#c02626',
    '--mantine-color-green-light-color': '#1d6630',
    '--mantine-color-teal-light-color': '#066649',
    '--mantine-color-yellow-light-color': '#7a4a00',
    '--mantine-color-orange-light-color': '#a23609',
    '--mantine-color-red-light-color': '#b02020',
    '--desk-canvas': '#f4f6f8',
    '--mantine-color-gray-light': '#e7ebf0',
    '--desk-well': '#e7ebf0',
    '--desk-line': '#dde2e8',
    '--desk-warning': '#8a5200',
  },
  dark: {
    '--mantine-color-dimmed': '#a3a9b3',
    '--mantine-color-placeholder': '#9a9fa8',
    '--mantine-color-anchor': '#8db1e0',
    '--mantine-color-red-light': '#4d2224',
    '--mantine-color-orange-light': '#4a2e18',
    '--mantine-color-yellow-light': '#433816',
    '--mantine-color-green-light': '#20392a',
    '--mantine-color-gray-light': '#3a3d42',
    '--mantine-color-text': '#dfe1e5',
    '--mantine-color-desk-light-color': '#a3c1e8',
    '--mantine-color-desk-light': '#213a58',
    '--mantine-color-error': '#ff8787',
    '--desk-canvas': '#1b1c1f',
    '--desk-well': '#131416',
    '--desk-line': '#3a3d42',
    '--desk-warning': '#ffc078',
  },
});

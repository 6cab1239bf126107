import { createTheme, type CSSVariablesResolver } from '@mantine/core';
import { boot } from '../boot';
import { accentShades } from './accent-shades';

const FONT = "system-ui, -apple-system, 'Segoe UI', Roboto, sans-serif";

const accent = boot.tenant?.accent;

export const theme = createTheme({
  colors: accent ? { accent: accentShades(accent) } : {},
  primaryColor: accent ? 'accent' : 'indigo',
  primaryShade: 8,
  defaultRadius: 'md',
  cursorType: 'pointer',
  respectReducedMotion: true,
  fontFamily: FONT,
  headings: {
    fontFamily: FONT,
    sizes: {
      h1: { fontSize: '1.5rem', lineHeight: '1.3' },
      h2: { fontSize: '1.125rem', lineHeight: '1.4' },
    },
  },
  components: {
    Badge: { defaultProps: { variant: 'light', tt: 'none', fz: 'xs', fw: 600, h: 22 } },
    Checkbox: { classNames: { input: 'outlined-control' } },
    InputWrapper: {
      styles: {
        label: { marginBottom: 4 },
        description: { lineHeight: 1.4 },
        error: { lineHeight: 1.4 },
      },
      defaultProps: { inputWrapperOrder: ['label', 'input', 'error', 'description'] },
    },
    Notification: { defaultProps: { closeButtonProps: { 'aria-label': 'Dismiss' } } },
    Paper: { defaultProps: { radius: 12 } },
    SegmentedControl: { styles: { label: { color: 'var(--mantine-color-text)' } } },
  },
});

/** The colours of the server's own pages, and text shades that reach WCAG AA where Mantine's do not. */
export const schemeColours: CSSVariablesResolver = () => ({
  variables: {},
  light: {
    '--page-background': '#f8f9fa',
    '--rule-colour': '#dee2e6',
    '--mantine-color-text': '#212529',
    '--mantine-color-dimmed': '#5c636a',
    '--mantine-color-placeholder': '#6c757d',
    '--mantine-color-error': '#c92a2a',
    '--mantine-color-red-filled': '#c92a2a',
    '--mantine-color-red-filled-hover': '#a61e1e',
    '--mantine-color-indigo-light-hover': 'var(--mantine-color-indigo-0)',
    '--mantine-color-accent-light-hover': 'var(--mantine-color-accent-0)',
    '--mantine-color-red-light-color': '#a61e1e',
    '--mantine-color-green-light-color': '#1b6329',
    '--mantine-color-yellow-light-color': '#7a4a00',
  },
  dark: {
    '--page-background': '#1f1f1f',
    '--rule-colour': '#424242',
    '--mantine-color-default-border': '#5a5a5a',
    '--mantine-color-body': '#2a2a2a',
    '--mantine-color-text': '#e4e4e4',
    '--mantine-color-dimmed': '#b0b0b0',
    '--mantine-color-placeholder': '#9a9a9a',
    '--mantine-color-anchor': 'var(--mantine-primary-color-3)',
    '--mantine-color-accent-filled': 'var(--mantine-color-accent-7)',
    '--mantine-color-accent-filled-hover': 'var(--mantine-color-accent-8)',
    '--mantine-color-error': '#ff8787',
    '--mantine-color-red-filled': '#c92a2a',
    '--mantine-color-red-filled-hover': '#a61e1e',
    '--mantine-color-gray-light': '#424242',
    '--mantine-color-gray-light-hover': '#4f4f4f',
  },
});

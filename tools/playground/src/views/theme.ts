/** The style sheet's colours, for what is drawn on a canvas. */

export function themeColour(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
}

const darkScheme = matchMedia("(prefers-color-scheme: dark)");

export function onThemeChange(redraw: () => void): void {
  darkScheme.addEventListener("change", redraw);
}

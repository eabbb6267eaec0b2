import { readFileSync } from "node:fs";
import { expect, test } from "vitest";

const [light, dark] = readFileSync(new URL("../src/styles/theme.css", import.meta.url), "utf8").split("@media");

/** Each colour of text, with the backgrounds that it appears on. */
const USES = {
  text: ["page", "card", "inset", "accent-wash", "bad-wash"],
  muted: ["page", "card", "inset", "bad-wash"],
  accent: ["card", "inset", "accent-wash", "bad-wash"],
  incumbent: ["inset", "bad-wash"],
  literal: ["inset", "bad-wash"],
  "on-accent": ["accent", "bad"],
  good: ["good-wash"],
  partial: ["card", "partial-wash"],
  bad: ["bad-wash"],
};

/** As WCAG 2 defines it. */
function contrast(sheet, ...names) {
  const luminances = names.map((name) => {
    const channels = new RegExp(`--${name}: #(..)(..)(..);`).exec(sheet).slice(1);
    const [red, green, blue] = channels
      .map((hex) => parseInt(hex, 16) / 255)
      .map((level) => (level <= 0.04045 ? level / 12.92 : ((level + 0.055) / 1.055) ** 2.4));
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
  });
  return Math.max(...luminances) / Math.min(...luminances);
}

test.each(Object.entries({ light, dark }))("the %s theme has the contrast of WCAG's level AA", (_, sheet) => {
  for (const [colour, backgrounds] of Object.entries(USES)) {
    for (const background of backgrounds) {
      expect(contrast(sheet, colour, background), `${colour} on ${background}`).toBeGreaterThanOrEqual(4.5);
    }
  }
  expect(contrast(sheet, "field-line", "card")).toBeGreaterThanOrEqual(3);
});

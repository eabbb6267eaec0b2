/** Colours for the visible lines of LP and MPS text. They are a guess by pattern; only the reader knows the grammar. */
import type { Extension } from "@codemirror/state";
import { Decoration, type EditorView, MatchDecorator, ViewPlugin, type ViewUpdate } from "@codemirror/view";

const LP_SECTIONS = String.raw`(?:min|max)(?:imi[sz]e|imum)?|subject to|such that|s\.t\.|st|bounds?|bin(?:ary|aries)?|gen(?:erals?)?|integers?|semi-continuous|sos|end`;
const MPS_SECTIONS = "name|objsense|objname|rows|columns|rhs|ranges|sets|indicators|endata";

const TOKENS = {
  comment: String.raw`\\.*|^\*.*`,
  keyword: String.raw`^(?:${LP_SECTIONS}|${MPS_SECTIONS})(?=\s|$)`,
  label: String.raw`(?<=^\s*)[^\s:]+:`,
  number: String.raw`(?<=^|[\s+\-=<>:])(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?`,
};

const marks = Object.keys(TOKENS).map((kind) => Decoration.mark({ class: `token-${kind}` }));

const matcher = new MatchDecorator({
  regexp: new RegExp(`(${Object.values(TOKENS).join(")|(")})`, "gi"),
  decoration: (match) => marks[match.slice(1).findIndex((group) => group !== undefined)],
});

export const highlighting: Extension = ViewPlugin.define(
  (view: EditorView) => ({
    decorations: matcher.createDeco(view),
    update(update: ViewUpdate): void {
      this.decorations = matcher.updateDeco(update, this.decorations);
    },
  }),
  { decorations: (plugin) => plugin.decorations },
);

import { editor } from "monaco-editor/editor";

const TOKEN_COLOURS = {
  "": "--text",
  keyword: "--code-keyword",
  attribute: "--code-property",
  delimiter: "--text-faint",
  number: "--code-number",
  "number.hex": "--code-number",
  string: "--code-string",
  comment: "--code-comment",
  variable: "--code-string",
  operator: "--text-muted",
  type: "--constraint",
};

const EDITOR_COLOURS = {
  "editor.background": "--surface",
  "editor.foreground": "--text",
  "editor.lineHighlightBackground": "--hover",
  "editorLineNumber.foreground": "--code-comment",
  "editorLineNumber.activeForeground": "--text",
  "editorIndentGuide.background1": "--border",
  "editorError.foreground": "--error",
  "editorWarning.foreground": "--warning",
  "editorWidget.background": "--surface-raised",
  "editorWidget.border": "--border-strong",
  "scrollbarSlider.background": "--hover",
  focusBorder: "--accent",
  foreground: "--text",
  descriptionForeground: "--text-muted",
  "icon.foreground": "--text-muted",
  "textLink.foreground": "--accent",
  "textCodeBlock.background": "--hover",
  "widget.border": "--border",
  "editor.selectionBackground": "--accent-soft",
  "editor.inactiveSelectionBackground": "--accent-soft",
  "editor.wordHighlightBackground": "--hover",
  "editor.wordHighlightTextBackground": "--hover",
  "editor.foldBackground": "--hover",
  "editorLink.activeForeground": "--accent",
  "editorLightBulb.foreground": "--warning",
  "editorLightBulbAutoFix.foreground": "--accent",
  "editorWidget.foreground": "--text",
  "editorHoverWidget.statusBarBackground": "--surface-raised",
  "editorSuggestWidget.selectedForeground": "--text",
  "input.background": "--surface",
  "input.foreground": "--text",
  "input.border": "--border-strong",
  "list.hoverBackground": "--hover",
  "list.highlightForeground": "--accent",
  "list.focusHighlightForeground": "--accent",
  "list.focusOutline": "--accent-soft",
  "list.activeSelectionBackground": "--accent-soft",
  "list.activeSelectionForeground": "--text",
  "quickInputList.focusBackground": "--accent-soft",
  "quickInputList.focusForeground": "--text",
  "pickerGroup.foreground": "--text-faint",
  "pickerGroup.border": "--border",
  "menu.background": "--surface-raised",
  "menu.selectionBackground": "--accent-soft",
  "menu.selectionForeground": "--text",
  "menu.foreground": "--text",
  "menu.separatorBackground": "--border",
  "peekView.border": "--accent",
  "peekViewTitle.background": "--surface-chrome",
  "peekViewEditor.background": "--surface-sunken",
  "peekViewEditor.matchHighlightBackground": "--accent-soft",
  "peekViewResult.background": "--surface-chrome",
  "peekViewResult.matchHighlightBackground": "--accent-soft",
  "peekViewResult.selectionBackground": "--accent-soft",
  "peekViewResult.selectionForeground": "--text",
  // The symbols that stand for the kinds of element; see `panes/text/symbols.ts`.
  "symbolIcon.structForeground": "--memory",
  "symbolIcon.fieldForeground": "--redundancy",
  "symbolIcon.interfaceForeground": "--placement",
  "symbolIcon.operatorForeground": "--constraint",
  "symbolIcon.classForeground": "--accent",
  "symbolIcon.eventForeground": "--limit",
  "symbolIcon.enumeratorForeground": "--fuses",
  "symbolIcon.variableForeground": "--code-string",
};

/** Monaco takes only hex colours, so the browser resolves each design token for it. */
function hexOf(token: string): string {
  const probe = document.body.appendChild(document.createElement("span"));
  probe.style.color = `var(${token})`;
  const [red, green, blue, alpha] = (getComputedStyle(probe).color.match(/[\d.]+/g) ?? []).map(Number);
  probe.remove();
  const bytes = alpha === undefined ? [red, green, blue] : [red, green, blue, Math.round(alpha * 255)];
  return `#${bytes.map((byte) => byte.toString(16).padStart(2, "0")).join("")}`;
}

function applyTheme(): void {
  const colors = Object.fromEntries(Object.entries(EDITOR_COLOURS).map(([key, token]) => [key, hexOf(token)]));
  const rules = Object.entries(TOKEN_COLOURS).map(([token, colour]) => ({ token, foreground: hexOf(colour) }));
  const base = colors["editor.background"] < "#80" ? "vs-dark" : "vs";
  editor.defineTheme("respare", { base, inherit: false, rules, colors });
  editor.setTheme("respare");
}

/** Keeps every editor in the page's colours. */
export function followTheme(): void {
  applyTheme();
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", applyTheme);
  new MutationObserver(applyTheme).observe(document.documentElement, { attributeFilter: ["data-theme"] });
}

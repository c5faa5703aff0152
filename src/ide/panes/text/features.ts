/** The parts of Monaco that only the text pane needs. */
import "monaco-editor/editor/contrib/suggest/browser/suggestController";
import "monaco-editor/features/codeAction/register";
import "monaco-editor/features/documentSymbols/register";
import "monaco-editor/features/folding/register";
import "monaco-editor/features/format/register";
import "monaco-editor/features/gotoSymbol/register";
import "monaco-editor/features/quickOutline/register";
import "monaco-editor/features/referenceSearch/register";
import "monaco-editor/features/rename/register";
import "monaco-editor/features/snippet/register";
import "./assistance.ts";
import "./navigation.ts";

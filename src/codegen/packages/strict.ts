/** Liquid drops what it does not understand in a tag. In generated code that is a wrong result, so it is refused. */
import { ForTag, Output, Tag, type Token, TokenizationError, Tokenizer, TypeGuards, Value } from "liquidjs";

const LOOP_SETTINGS = ["limit", "offset", "reversed"];
const TAGS_OF_ONE_VALUE = ["assign", "case", "echo", "for", "if", "unless"];

export const NO_OPERATORS = "Calculate with filters such as plus, compare with ==, and join with the words and, or.";

function refuse(token: Token, message: string): never {
  throw new TokenizationError(message, token);
}

function checkOperands({ initial: { postfix } }: Value): void {
  let depth = 0;
  for (const token of postfix) {
    if (!TypeGuards.isOperatorToken(token)) depth++;
    else if (token.operator !== "not") depth--;
    if (depth < 1) refuse(token, `"${token.getText()}" lacks a value.`);
  }
  if (depth > 1) refuse(postfix[0], `Only one value can stand here. ${NO_OPERATORS}`);
}

function checkEnd(token: Token, tokenizer: Tokenizer, advice = ""): void {
  const rest = tokenizer.remaining().trim();
  if (rest) refuse(token, `"${rest.slice(0, 40)}" means nothing here.${advice}`);
}

/** For each object in a parsed template. */
export function checkStrictly(node: object): void {
  if (node instanceof Value) checkOperands(node);
  if (node instanceof Output) {
    const tokenizer = new Tokenizer(node.token.content);
    tokenizer.readFilteredValue();
    checkEnd(node.token, tokenizer, " To write {{ as it is, put it between {% raw %} and {% endraw %}.");
  }
  if (node instanceof Tag && TAGS_OF_ONE_VALUE.includes(node.name)) checkEnd(node.token, node.token.tokenizer);
  if (node instanceof ForTag) {
    const unknown = Object.keys(node.hash.hash).find((key) => !LOOP_SETTINGS.includes(key));
    if (unknown) refuse(node.token, `A loop has no "${unknown}". Use ${LOOP_SETTINGS.join(", ")}.`);
  }
}

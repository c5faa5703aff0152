declare module "*.grammar" {
  export const parser: import("@lezer/lr").LRParser;
}

declare module "*&one-scope" {
  const text: string;
  export default text;
}

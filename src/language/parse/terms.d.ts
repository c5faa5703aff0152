declare module "*/model.grammar.terms" {
  export const Keyword: number;
  export const ModuleKeyword: number;
  export const ImportKeyword: number;
  export const nameWord: number;
  export const keyWord: number;
  export const Word: number;
  export const Missing: number;
}

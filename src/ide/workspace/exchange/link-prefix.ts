/** Apart from the rest of the link format, which loads only when an address has this. */
export const LINK_PREFIX = "#share=";

/** The names of the code pages, which the build fills in. */
declare const CODE_PAGES: string[];

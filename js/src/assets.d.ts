/** The length of each file in `dist/` that is loaded at run time. The build fills it in. */
declare const ASSET_BYTES: Record<string, number>;

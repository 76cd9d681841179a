export type { DocumentOptions, TextGenerator } from './options.ts';
export { type SampleOptions, sampleDocument } from './sample-document.ts';
export type { Sample } from './workshop.ts';

import type { EnvironmentData } from "./page/environment-data.js";
import type { ReferenceData } from "./page/reference-data.js";
import type { SectionData } from "./page/section-data.js";

/** Where on a page the docs are to stand. */
export interface Setting {
  /** The level of their headings. */
  level: number;
  /** The words of the headings before them, which have taken anchors. */
  headings: readonly string[];
}

/** What a template gets. A field that is marked Markdown goes through `cell`, `prose` or `html`; the rest is plain. */
export interface TemplateData {
  /** Markdown. `null` where the text goes between markers, on a page that has its own title. */
  title: string | null;
  /** The level of the specs' headings. */
  level: number;
  flat: boolean;
  /** The keys by their paths, with the anchors of a page of tables. */
  sections: SectionData[];
  /** The same, with the anchors of a page that has a heading for each key. */
  chapters: SectionData[];
  /** The keys that environment variables set. */
  environment: EnvironmentData;
  /** The parts of the HTML reference. */
  reference: ReferenceData;
  /** Each spec with its rules as they are written: roots first, and each chained spec after its parent. */
  specs: SpecData[];
  /** The same specs as a tree: each is followed by those that it chains to. */
  contents: SpecData[];
}

/** One spec. */
export interface SpecData {
  name: string;
  /** Markdown: the `title`, or else the name. */
  title: string;
  anchor: string;
  /** How many chains lead to it from its root. */
  depth: number;
  /** Markdown, as written. */
  comment: string | null;
  /** Markdown: the settings, and where the spec is used, in sentences. */
  notes: string | null;
  files: string[];
  keys: KeyData[];
  [own: `x-${string}`]: unknown;
}

/** One rule of a spec. */
export interface KeyData {
  name: string;
  /** From the top of the section: `tls.cert`, `servers[].host`, `limits.*`. */
  path: string;
  anchor: string;
  /** How many rows it lies inside. */
  depth: number;
  /** Markdown, with a link to the section that has its keys. */
  type: string;
  required: boolean;
  /** It has `required_if`. */
  conditional: boolean;
  /** As JSON. */
  default: string | null;
  /** As JSON. */
  example: string | null;
  /** Each as JSON. */
  values: string[];
  /** Markdown, as written. */
  comment: string | null;
  /** Markdown: all else that the rule says, in sentences. */
  notes: string | null;
  /** Markdown: the comment, followed by the notes. */
  description: string;
  /** The environment variables that set it. */
  env: string[];
  /** It is a secret or lies inside one, so that it has no default, example or values here. */
  secret: boolean;
  deprecated: boolean;
  specker: SpeckerData;
  [own: `x-${string}`]: unknown;
}

/** A key as Specker prints it, with values in Python's notation. */
export interface SpeckerData {
  name: string;
  comment: string;
  type: string;
  required: string;
  default: string | null;
  values: string | null;
  format: string | null;
  example: string | null;
  chain: string | null;
}

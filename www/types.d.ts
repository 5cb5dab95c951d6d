// The shapes that cross between Rust and the page, and the constants that the build defines.

type Value = number | string | boolean | number[];
type Params = Record<string, Value>;
type Point = [number, number];
type ParamInfo = import("./package/types/figures.js").ParamInfo;
type FigureInfo = import("./package/types/figures.js").FigureInfo;

interface Upload {
  id: number;
  files: { name: string; bytes: Uint8Array }[];
}

/** One turn of work on a figure. */
interface Job {
  figure: string;
  params: Params;
  upload: Upload | null;
  /** Packs of finished pieces. */
  known: Uint8Array[];
  /** [index, count] in the background; empty when the scene is awaited. */
  share: number[];
  milliseconds: number;
}

interface Step {
  scene: Uint8Array;
  fresh: Uint8Array;
  asked: number;
  missing: number;
}

/** A function of the module, with inputs that can be copied to a worker. */
interface Call {
  name: keyof typeof import("#wasm");
  inputs: unknown[];
}

type Order =
  | ({ kind: "call"; reports: boolean } & Call)
  | { kind: "start"; module: WebAssembly.Module }
  | { kind: "upload"; upload: Upload }
  | { kind: "release"; id: number }
  | {
      kind: "compute";
      job: Omit<Job, "upload" | "known">;
      known: Uint8Array<ArrayBuffer>;
      uploadId: number | undefined;
    };

type Reply =
  | { kind: "started" | "received" }
  | { kind: "progress"; progress: unknown }
  | { kind: "done"; result: unknown; lent?: ArrayBuffer }
  | { kind: "refused" | "crashed"; message: string };

interface Readout {
  name: string;
  label: string;
  value: number | null;
  text: string;
  unit: string;
  colour: string;
}

interface Outline {
  summary: string;
  notes: string[];
  idle: string[];
  readouts: Readout[];
}

interface PlacedHandle {
  label: string;
  at: Point;
  /** Along x and y; a button moves neither way. */
  moves: [boolean, boolean];
  /** Where a click brings the handle along. */
  field: [left: number, top: number, right: number, bottom: number] | null;
  range: [value: number, least: number, greatest: number];
  spoken: string;
}

interface Drawing {
  width: number;
  height: number;
  handles: PlacedHandle[];
}

interface Probe {
  heading: string;
  entries: { name: string; value: string; colour: string; at: Point }[];
}

interface Table {
  title: string;
  columns: string[];
  rows: string[][];
}

/** The WebAssembly module, packed with xz, in base 64. */
declare const PACKED_WASM: string;
/** The bundled text of engine/worker.js. */
declare const WORKER_SOURCE: string;
/** A function whose body is all of bits-per-spike.js. */
declare const WHOLE_SCRIPT: () => void;
/** For the service worker: this build's name, and the digest of each of its files. */
declare const EDITION: { name: string; digests: Record<string, string> };

declare module "*.css" {
  const text: string;
  export default text;
}

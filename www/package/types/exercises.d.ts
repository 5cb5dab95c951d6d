export interface ExerciseInfo {
  /** What `<bps-exercise name="...">` takes. */
  name: string;
  chapter: string;
  kind: "predict" | "calculate" | "challenge";
  title: string;
}

/** The catalogue of exercises, in the order of the course. */
export function exercises(): ExerciseInfo[];

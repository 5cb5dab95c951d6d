// Hand-ins as they come through mail and course platforms: several at once, among other words, and altered.

export const FORMAT = "bits-per-spike-hand-in";
const [BEGIN, END] = ["[BEGIN HAND-IN]", "[END HAND-IN]"];
/** A reply puts ">" before each line, and a line may have become HTML, RTF or quoted-printable. */
const LITTER = /<[^<>]*>|&#?\w+;|\\[a-z]*\d*|=[\dA-F]{2}|[\s>=\p{Cf}]/gu;
const GAP = String.raw`(?:[\s>]|<\w{1,9} ?/?>|&#?\w{1,9};){1,20}`;
const OPENING = new RegExp(String.raw`\[BEGIN${GAP}HAND-IN\]`);
const CLOSING = new RegExp(String.raw`\[END${GAP}HAND-IN\]`);
const BOUNDARY = new RegExp(
  String.raw`(?=${OPENING.source}|\{\s*["“„]format["”“]\s*:\s*.${FORMAT})|(?<=${CLOSING.source})`,
);
/** What is left of a damaged hand-in, in either form. */
const TRACE = new RegExp(
  String.raw`HAND-IN\]|${FORMAT}|solutionAt|${btoa(`{"format":"${FORMAT}`).slice(0, 40)}`,
);

/**
 * @param {string} json
 * @returns {string} a block that survives mail programs, which wrap lines and curl quotes
 */
export function asText(json) {
  const encoded = btoa(
    Array.from(new TextEncoder().encode(json), (byte) => String.fromCharCode(byte)).join(""),
  );
  return [BEGIN, ...(encoded.match(/.{1,64}/g) ?? []), END].join("\n");
}

/**
 * @param {string} text a file's, or whatever was pasted
 * @returns {string[]} each hand-in in it, whole or not, still unread; the text itself if there is none
 */
export function splitHandIns(text) {
  // A file is one document, whatever its texts hold.
  if (isJson(text)) return [text.trim()];
  // Quoted-printable mail breaks long lines with "=".
  const parts = text
    .replace(/=\r?\n/g, "")
    .split(BOUNDARY)
    .flatMap(afterDocument);
  const found = parts.map((part) => part.trim()).filter((part) => TRACE.test(part));
  return found.length ? found : [text.trim()];
}

/**
 * @param {string} part
 * @returns {string[]} cut after the brace that closes its first, if it begins with a whole document
 */
function afterDocument(part) {
  if (!part.startsWith("{")) return [part];
  let depth = 0;
  for (const { 0: token, index } of part.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"?|[{}]/g)) {
    depth += Number(token === "{") - Number(token === "}");
    if (!depth) return [part.slice(0, index + 1), part.slice(index + 1)];
  }
  return [part];
}

/**
 * @param {string} part one from `splitHandIns`
 * @returns {string} its JSON, if it has any
 */
export function jsonOf(part) {
  if (!part.startsWith("{")) return TRACE.test(part) ? decoded(part) : part;
  // A changed letter of the name would change the seed, and so the marks.
  if (part.includes("\ufffd")) throw altered("encoding was changed");
  if (/^\{\s*[“„]/.test(part)) throw altered("quotation marks were curled");
  if (!isJson(part) && isJson(part.replace(/[\r\n]/g, ""))) throw altered("lines were wrapped");
  return part;
}

/** @type {(how: string) => Error} */
const altered = (how) => new Error(`Its ${how} on the way. Use the file as downloaded, or “Copy as text”.`);

/**
 * @param {string} block
 * @returns {string}
 */
function decoded(block) {
  const [body, after] = block.replace(OPENING, "").split(CLOSING);
  try {
    const bytes = Uint8Array.from(atob(body.replace(LITTER, "")), (letter) => letter.charCodeAt(0));
    const json = new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    if (after !== undefined && isJson(json)) return json;
  } catch {
    // It is not base 64, or not UTF-8.
  }
  throw new Error("It is damaged or cut short.");
}

/**
 * @param {string} text
 * @returns {boolean}
 */
function isJson(text) {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

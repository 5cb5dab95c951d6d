// A reader's picture, in any format that the browser decodes, as the small grey PGM that figures read.

import { element } from "./dom.js";

const LONGEST_SIDE = 256;
/** Rec. 709 luma, as for the shipped photographs. */
const [RED, GREEN, BLUE] = [0.2126, 0.7152, 0.0722];

/**
 * @param {File} file
 * @returns {Promise<Uint8Array>}
 */
export async function greyPicture(file) {
  const picture = await decode(file);
  const shrink = Math.min(1, LONGEST_SIDE / Math.max(picture.width, picture.height));
  const [width, height] = [picture.width, picture.height].map((side) =>
    Math.max(1, Math.round(side * shrink)),
  );
  const context = element("canvas", { width, height }).getContext("2d");
  if (!context) throw new Error("This browser gives no canvas to read the picture on.");
  // Transparent parts count as white paper.
  context.fillStyle = "white";
  context.fillRect(0, 0, width, height);
  context.imageSmoothingQuality = "high";
  context.drawImage(picture, 0, 0, width, height);
  if (picture instanceof ImageBitmap) picture.close();

  const { data } = context.getImageData(0, 0, width, height);
  const grey = Uint8Array.from({ length: width * height }, (_, pixel) =>
    Math.round(RED * data[4 * pixel] + GREEN * data[4 * pixel + 1] + BLUE * data[4 * pixel + 2]),
  );
  return new Uint8Array(await new Blob([`P5\n${width} ${height}\n255\n`, grey]).arrayBuffer());
}

/**
 * @param {File} file
 * @returns {Promise<ImageBitmap | HTMLImageElement>}
 */
async function decode(file) {
  // A bitmap is decoded off the page's thread, but only an image element reads SVG.
  const bitmap = await createImageBitmap(file).catch(() => null);
  if (bitmap) return bitmap;
  const image = element("img", { src: URL.createObjectURL(file) });
  try {
    await image.decode();
    return image;
  } catch (error) {
    throw new Error(
      `Cannot read ${file.name}: it is not a picture that this browser decodes; save it as JPEG or PNG.`,
      { cause: error },
    );
  } finally {
    URL.revokeObjectURL(image.src);
  }
}

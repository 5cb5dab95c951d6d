/**
 * @param {string} text
 * @returns {Promise<boolean>} false where there is no clipboard, as often in frames and over plain HTTP
 */
export async function copyText(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}

// The files of a drop. Course platforms give a folder for each student, so folders are opened.

/** @typedef {{path: string, open: () => Promise<File>}} Dropped */

/**
 * @param {File} file
 * @returns {Dropped}
 */
export function asDropped(file) {
  return { path: file.name, open: async () => file };
}

/**
 * Call it during the drop event, after which the browser empties the transfer.
 * @param {DataTransfer} transfer
 * @returns {Promise<Dropped[]>}
 */
export async function droppedFiles(transfer) {
  const found = [...transfer.items].map((item) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    return entry?.isDirectory ? within(entry) : file ? [asDropped(file)] : [];
  });
  return (await Promise.all(found)).flat();
}

/**
 * @param {FileSystemEntry} entry
 * @returns {Promise<Dropped[]>} without the hidden files that systems leave in folders
 */
async function within(entry) {
  const path = entry.fullPath.slice(1);
  if (entry.name.startsWith(".")) return [];
  if (entry.isFile) {
    const file = /** @type {FileSystemFileEntry} */ (entry);
    return [{ path, open: () => new Promise((resolve, reject) => file.file(resolve, reject)) }];
  }
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  const found = [];
  try {
    // Entries come in batches, until an empty one.
    for (;;) {
      /** @type {FileSystemEntry[]} */
      const batch = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
      if (!batch.length) return found;
      for (const child of batch) found.push(...(await within(child)));
    }
  } catch {
    const refusal = "This folder cannot be opened here. Drop the files inside it.";
    return [...found, { path, open: () => Promise.reject(new Error(refusal)) }];
  }
}

// Carries out orders, in a worker or, where workers are blocked, on the page.

import instantiate, { addFile, compute, releaseUpload } from "#wasm";

/**
 * @param {Order} order
 * @param {(reply: Reply) => void} reply
 * @returns {Promise<void>}
 */
export async function carryOut(order, reply) {
  try {
    if (order.kind === "start") {
      await instantiate({ module_or_path: order.module });
      reply({ kind: "started" });
    } else if (order.kind === "upload") {
      const { id, files } = order.upload;
      releaseUpload(id);
      for (const { name, bytes } of files) addFile(id, name, bytes);
    } else if (order.kind === "release") {
      releaseUpload(order.id);
    } else {
      const { figure, params, known, share, milliseconds } = order.job;
      reply({ kind: "received" });
      const part = Uint32Array.from(share);
      reply({ kind: "done", step: compute(figure, params, order.uploadId, known, part, milliseconds) });
    }
  } catch (error) {
    // Rust refuses with a plain Error. Anything else is a trap, which may leave the module broken.
    const refused = error instanceof Error && error.constructor === Error && order.kind === "compute";
    reply({
      kind: refused ? "refused" : "crashed",
      message: error instanceof Error ? error.message : String(error),
    });
  }
}

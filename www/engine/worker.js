import { carryOut } from "./orders.js";

self.onmessage = (/** @type {MessageEvent<Order>} */ event) =>
  carryOut(event.data, (reply) =>
    self.postMessage(reply, { transfer: reply.kind === "done" && reply.lent ? [reply.lent] : [] }),
  );

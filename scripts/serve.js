// Serves dist/ on this machine only.

import { createServer } from "node:http";
import sirv from "sirv";

let port = Number(process.env.PORT ?? 8000);
const server = createServer(sirv("dist", { dev: true }));
server.on("error", (/** @type {NodeJS.ErrnoException} */ error) => {
  if (error.code !== "EADDRINUSE" || process.env.PORT) throw error;
  server.listen(++port, "127.0.0.1");
});
server.on("listening", () => console.log(`Serving http://localhost:${port}/ (Ctrl+C stops)`));
server.listen(port, "127.0.0.1");

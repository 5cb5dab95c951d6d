// Somebody else's site, on a second server. Neither server sends CORS headers.

import { once } from "node:events";
import { createServer } from "node:http";
import { after } from "node:test";
import sirv from "sirv";
import { open, SITE } from "./support.js";

const pages = [];
const reveal = sirv("node_modules/reveal.js/dist", { dev: true });
const server = createServer((request, response) => {
  const page = pages[request.url.slice(1)];
  if (!page) return reveal(request, response);
  response.writeHead(200, { "content-type": "text/html; charset=utf-8", ...page.headers }).end(page.html);
});
await once(server.listen(0, "127.0.0.1"), "listening");
after(() => server.close());

export const SCRIPT = `<script src="${SITE}bits-per-spike.js"></script>`;

/** Opens a page of the other site with this body. Its host name differs from ours, not only its port. */
export function openHost(body, { headers, ...options } = {}) {
  const head = '<meta name="viewport" content="width=device-width"><link rel="icon" href="/reset.css">';
  pages.push({ html: `<!doctype html><html lang="en"><title>Week 3</title>${head}<body>${body}`, headers });
  return open(`http://localhost:${server.address().port}/${pages.length - 1}`, options);
}

/** Opens real reveal.js on a title slide, followed by these slides. */
export async function openSlides(slides, options) {
  const page = await openHost(
    `<link rel="stylesheet" href="/reset.css"><link rel="stylesheet" href="/reveal.css">
    <link rel="stylesheet" href="/theme/black.css">
    <div class="reveal"><div class="slides"><section>Title</section>${slides}</div></div>
    <script src="/reveal.js"></script><script>Reveal.initialize({ transition: "none", viewDistance: 1 })</script>`,
    options,
  );
  await page.locator(".reveal.ready").waitFor();
  return page;
}

/** The figure in the page's only iframe, once it is ready. */
export async function framedFigure(page) {
  const frame = page.frameLocator("iframe");
  await frame.locator('bps-figure[data-state="ready"]').waitFor({ timeout: 60_000 });
  return frame.locator("bps-figure");
}

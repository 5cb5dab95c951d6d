// The page's side of working offline: it starts the service worker, and says when a new version is ready.

import { button, element } from "../element/dom.js";

const WORKER = "service-worker.js";

/** @returns {ServiceWorkerContainer | undefined} none from disk, on plain HTTP or in a sandbox */
function workers() {
  try {
    return location.protocol.startsWith("http") ? navigator.serviceWorker : undefined;
  } catch {
    return undefined;
  }
}

/** Call it as the page opens: the browser, or another tab, may bring a new version at any moment. */
export function announceNewVersions() {
  const container = workers();
  let wasControlled = container?.controller?.scriptURL === new URL(WORKER, location.href).href;
  container?.addEventListener("controllerchange", () => {
    if (wasControlled) offerReload();
    wasControlled = true;
  });
}

/** @returns {Promise<void>} */
export async function keepForOffline() {
  try {
    const registration = await workers()?.register(WORKER);
    await registration?.update().catch(() => forgetIfWithdrawn(registration));
  } catch {
    // The site works as well, while there is a network.
  }
}

/**
 * Otherwise the stored copy would for ever hide whatever takes the site's place.
 * @param {ServiceWorkerRegistration} registration
 * @returns {Promise<void>}
 */
async function forgetIfWithdrawn(registration) {
  if (!navigator.onLine) return;
  const { status } = await fetch(WORKER, { method: "HEAD", cache: "no-store" });
  if (status !== 404 && status !== 410) return;
  await registration.unregister();
  for (const name of await caches.keys()) {
    if (name.startsWith(`bits-per-spike:v1:${registration.scope} `)) await caches.delete(name);
  }
}

function offerReload() {
  if (document.readyState === "loading") return addEventListener("DOMContentLoaded", offerReload);
  const notice = element(
    "p",
    { class: "new-version", role: "status" },
    "A new version of this site is ready. ",
    button("Reload", () => location.reload()),
  );
  document.querySelector(".new-version")?.remove();
  document.querySelector("main")?.prepend(notice);
}

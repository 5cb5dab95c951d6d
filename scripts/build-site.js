// Writes dist/ from www/ and the module in target/bindgen/.

import { mkdir, rm } from "node:fs/promises";
import { bundle } from "./site/bundle.js";
import { writeNotices } from "./site/notices.js";
import { writePackage } from "./site/package.js";
import { writePages } from "./site/pages.js";

await rm("dist", { recursive: true, force: true });
await mkdir("dist");
await Promise.all([bundle(), writePages(), writeNotices()]);
await writePackage();
console.log("Built dist/. Open dist/index.html, or run ./build.sh serve.");

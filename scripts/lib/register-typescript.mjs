// Importing this lets later dynamic imports load the TypeScript sources.
import module from "node:module";

// Node 26 deprecates register(). Node 20 has nothing else.
if (Number.parseInt(process.versions.node) >= 26) module.registerHooks(await import("./typescript-hooks.mjs"));
else module.register("./typescript-hooks.mjs", import.meta.url);

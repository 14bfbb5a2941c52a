// Jest's resolver, except that require() gets a package's CommonJS build on every Node.
//
// From Node 24.9, Jest gives require() the "module-sync" export, which is an ES module. Unlike Node, it runs CommonJS
// modules while it still links the graph that imports them. So it reports a false cycle for a package that one graph
// both imports and requires, as Apollo Server does with lru-cache.
module.exports = function resolve(request, options) {
  const { conditions, defaultResolver } = options;
  if (!conditions?.includes("require")) return defaultResolver(request, options);
  return defaultResolver(request, { ...options, conditions: conditions.filter((name) => name !== "module-sync") });
};

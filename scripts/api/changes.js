/** Names each difference between two maps of promises, those that break callers first. */
export function changesBetween(before, after) {
  const removed = [...before.keys()].filter((name) => !after.has(name));
  const added = [...after.keys()].filter((name) => !before.has(name));
  const changed = [...before.keys()].filter(
    (name) => after.has(name) && after.get(name) !== before.get(name),
  );

  // Nobody can import an unexported type or a schema, so only what mentioned it can break.
  const isReachable = (name) => /^(export|route) /.test(name);

  return [
    ...removed.filter(isReachable).map((name) => `BREAKING: removed ${name}`),
    ...changed.map((name) => `may break: changed ${name}`),
    ...added.filter(isReachable).map((name) => `added ${name}`),
  ];
}

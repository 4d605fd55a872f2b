// What a program written against one graph of types (see type_graph.ts) would find broken in a later one.
//
// Where the library gives a value, it may add members and choices, but nothing may go or become null. Where it takes
// one, it may accept more, but must not need more.

const GIVES = "gives", TAKES = "takes";
const OPPOSITE = { [GIVES]: TAKES, [TAKES]: GIVES };
const STAGE_FUNCTIONS = ["run", "reads", "mayRead", "writes", "ignores"];
/** Marked as internal when it was released: only planning makes one, and no entry names it. */
const INTERNAL = ["DecodedFrame"];
const LITERAL = /^("|-?\d|true$|false$)/;

/** One line for each break. An entry is promised by its name in the package, and by its path in a clone or at a URL. */
export function typeBreaks(released, current) {
  const known = new Map();
  const shapeIn = ({ shapes }, type) => typeof type === "number" ? shapes[type] : undefined;
  const choicesIn = (graph, type) => shapeIn(graph, type)?.union ?? [type];
  const shown = (graph, type) =>
    shapeIn(graph, type) ? shapeIn(graph, type).name ?? shapeIn(graph, type).of ?? "object" : type;

  function compare(old, now, way, place) {
    const key = `${old} ${now} ${way}`;
    if (typeof old === "string" || !known.has(key)) {
      // A type that holds itself is whole unless another part of it is broken.
      known.set(key, []);
      known.set(key, compareChoices(choicesIn(released, old), choicesIn(current, now), way, place));
    }
    return known.get(key);
  }

  function compareChoices(olds, nows, way, place) {
    const lost = olds.flatMap((old) => {
      const attempts = nows.map((now) => compareOne(old, now, way, place)).filter(Boolean);
      return attempts.sort((a, b) => a.length - b.length)[0] ?? [`${place} no longer ${way} ${shown(released, old)}`];
    });
    const isSurprise = (now) => typeof now === "string" && !LITERAL.test(now) && !olds.includes(now);
    const isOpen = olds.some((old) => ["unknown", "any", "void"].includes(old));
    const surprises = way === GIVES && !isOpen ? nows.filter(isSurprise) : [];
    return [...lost, ...surprises.map((now) => `${place} may now be ${now}`)];
  }

  /** The breaks between two types that are not unions; undefined if they are not of one kind. */
  function compareOne(oldType, nowType, way, place) {
    const old = shapeIn(released, oldType), now = shapeIn(current, nowType);
    const [narrow, wide] = way === TAKES ? [oldType, nowType] : [nowType, oldType];
    const primitive = /^"/.test(narrow)
      ? "string"
      : typeof narrow === "string" && /^-?\d/.test(narrow)
      ? "number"
      : narrow;
    if (["unknown", "any", "void"].includes(wide) || (typeof wide === "string" && [narrow, primitive].includes(wide))) {
      return [];
    }
    if (!old || !now || Boolean(old.of) !== Boolean(now.of) || (old.calls && !now.calls)) return undefined;
    if (INTERNAL.includes(old.name)) return [];
    if (!old.of) return compareObjects(old, now, way, old.name ?? place);
    const [given, taken] = way === TAKES ? [old.of, now.of] : [now.of, old.of];
    // A constant list, such as that of the plots, may grow at its end.
    const mayGrow = way === GIVES && old.of === "ReadonlyTuple" && old.args.every((type) => /^"/.test(type));
    const fits = mayGrow ? now.args.length >= old.args.length : now.args.length === old.args.length;
    if (![given, `Readonly${given}`].includes(taken) || !fits) return undefined;
    // A schema yields its first argument and takes its second.
    const wayOf = (index) => old.of === "ZodType" && index === 1 ? OPPOSITE[way] : way;
    return old.args.flatMap((type, index) => compare(type, now.args[index], wayOf(index), `${place}[]`));
  }

  function compareObjects(old, now, way, place) {
    const bare = (name) => name.replace(/\?$/, "");
    // Stages are written by users and called by the runner alone, which may therefore hand them more.
    const wayOf = (name) => /^Stage(Of)?$/.test(old.name) && STAGE_FUNCTIONS.includes(name) ? TAKES : way;
    const members = Object.entries(old.members).flatMap(([name, type]) => {
      const nowType = now.members[bare(name)] ?? now.members[`${bare(name)}?`];
      return nowType === undefined
        ? [`${place}.${bare(name)} is gone`]
        : compare(type, nowType, wayOf(bare(name)), `${place}.${bare(name)}`);
    });
    const needed = Object.keys(now.members).filter((name) =>
      way === TAKES && name === bare(name) && !(name in old.members)
    );
    return [
      ...members,
      ...needed.map((name) => `${place}.${name} is now needed`),
      ...old.index === undefined ? [] : compare(old.index, now.index ?? "never", way, `${place}[]`),
      ...["calls", "news"].flatMap((kind) =>
        (old[kind] ?? []).flatMap((call) =>
          (now[kind] ?? []).map((nowCall) => compareCalls(call, nowCall, way, place))
            .sort((a, b) => a.length - b.length)[0] ?? [`${place} can no longer be called`]
        )
      ),
    ];
  }

  function compareCalls(old, now, way, place) {
    return [
      ...way === GIVES && now.needs > old.needs ? [`${place} needs more arguments`] : [],
      ...old.takes.flatMap((type, index) =>
        now.takes[index] === undefined
          ? [`${place} has lost argument ${index + 1}`]
          : compare(type, now.takes[index], OPPOSITE[way], `argument ${index + 1} of ${place}`)
      ),
      ...compare(old.gives, now.gives, way, `${place}()`),
    ];
  }

  const breaks = Object.entries(released.exports).flatMap(([entry, path]) =>
    [[path, current.files[path]], [`the entry ${entry}`, current.files[current.exports[entry]]]].flatMap((
      [where, offered],
    ) =>
      !offered
        ? [`${where} is gone`]
        : Object.entries(released.files[path]).flatMap(([name, type]) =>
          name in offered
            ? compare(name === "VERSION" ? "string" : type, offered[name], GIVES, name)
            : [`${name} is gone from ${where}`]
        )
    )
  );
  return [...new Set(breaks)];
}

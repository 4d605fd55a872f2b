// Drives what only the exported page has: `biruni.measure`, and fingers.

/** What `biruni.measure` makes of the file at a path. `files` gives the path of each option that takes a file. */
export async function measureInPage(page, path, options, files = {}) {
  const input = await page.evaluateHandle(() =>
    Object.assign(document.createElement("input"), { type: "file", multiple: true })
  );
  await input.setInputFiles([path, ...Object.values(files)]);
  return await input.evaluate(({ files: [photo, ...others] }, [options, names]) => {
    return biruni.measure(photo, { ...options, ...Object.fromEntries(names.map((name, i) => [name, others[i]])) });
  }, [options, Object.keys(files)]);
}

/** Real touches, which Playwright itself can only tap with. */
export async function touchesOn(page) {
  const session = await page.context().newCDPSession(page), steps = 4;
  const send = (type, places) =>
    session.send("Input.dispatchTouchEvent", { type, touchPoints: places.map(([x, y], id) => ({ x, y, id })) });
  return {
    /** Puts fingers down, and slides them if there is somewhere to go. */
    async move(from, to) {
      // Sent at once: on a busy machine, waiting for each would turn a slide into a hold.
      const between = (step) => from.map((place, i) => place.map((at, axis) => at + (to[i][axis] - at) * step / steps));
      const slides = Array.from({ length: to ? steps : 0 }, (_, step) => between(step + 1));
      await Promise.all([send("touchStart", from), ...slides.map((places) => send("touchMove", places))]);
    },
    lift: () => send("touchEnd", []),
  };
}

// Just enough XML for Lensfun's, OpenCV's and PDS4's files, in which no element holds another of its own name.

/** One element. */
export interface XmlElement {
  readonly attributes: Readonly<Record<string, string>>;
  /** What stands between its tags. */
  readonly content: string;
}

const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** The text without its comments. */
export function withoutComments(xml: string): string {
  return xml.replace(/<!--.*?-->/gs, "");
}

/** The outermost elements whose names match a pattern, at any depth. */
export function elementsNamed(xml: string, pattern: string): (XmlElement & { readonly name: string })[] {
  const elements = xml.matchAll(new RegExp(`<(${pattern})(\\s[^>]*?)?(?:/>|>(.*?)</\\1\\s*>)`, "gs"));
  return Array.from(elements, ([, name, attributes = "", content = ""]) => ({
    name,
    attributes: Object.fromEntries(
      Array.from(attributes.matchAll(/([\w:-]+)\s*=\s*(["'])(.*?)\2/gs), (match) => [match[1], match[3]]),
    ),
    content,
  }));
}

/** The text of each element of a name, leaving out translations. */
export function textsOf(xml: string, name: string): string[] {
  return elementsNamed(xml, name).filter(({ attributes }) => !attributes.lang)
    .map(({ content }) => content.replace(/&(\w+);/g, (whole, entity) => ENTITIES[entity] ?? whole).trim());
}

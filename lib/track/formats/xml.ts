// Just enough XML for tracks, in which a file cut short or one damaged point must not cost the rest.

/** The text with its comments and CDATA marks taken out, and no prefix on any tag. */
export function plainXml(text: string): string {
  return text.replace(/<!--.*?-->|<!\[CDATA\[|\]\]>/gs, "").replace(/<(\/?)\w+:/g, "<$1");
}

/** What follows each opening tag of a name, attributes first, up to its closing tag or the next of its kind. */
export function* elementsOf(xml: string, tag: string): Generator<string> {
  const marks = new RegExp(`<(/?)${tag}(?=[\\s/>])`, "g");
  let start = -1;
  for (const { 0: mark, 1: slash, index } of xml.matchAll(marks)) {
    if (start >= 0) yield xml.slice(start, index);
    start = slash ? -1 : index + mark.length;
  }
  if (start >= 0) yield xml.slice(start);
}

/** Makes a reader of the text in the first whole element of a name. */
export function childReader(tag: string): (xml: string) => string | undefined {
  const pattern = new RegExp(`<${tag}(?:\\s[^<>]*)?>([^<>]*)</${tag}\\s*>`);
  return (xml) => pattern.exec(xml)?.[1].trim();
}

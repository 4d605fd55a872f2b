/** A length for people to read, in kilometres from 10 km up, with as many digits as `resolutionM` warrants. */
export function formatLength(metres: number, resolutionM = Math.abs(metres) / 1000): string {
  const [unitM, unit] = Math.abs(metres) >= 10_000 ? [1000, "km"] : [1, "m"];
  const digits = Math.min(3, Math.max(0, Math.ceil(-Math.log10(resolutionM / unitM || 1))));
  return `${groupThousands((metres / unitM).toFixed(digits))} ${unit}`;
}

/** A fraction as a percentage. */
export function formatPercent(fraction: number, digits = 1): string {
  return `${(100 * fraction).toFixed(digits)}%`;
}

/** Text made safe to stand in HTML or SVG, as content or as an attribute. */
export function escapeMarkup(text: string): string {
  return withoutControls(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Text with the characters that could steer a terminal, or break XML, replaced. */
export function withoutControls(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, "\ufffd");
}

/** By hand, since `Intl` takes longer to start than a cached run. */
function groupThousands(number: string): string {
  return number.replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));
}

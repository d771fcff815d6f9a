import { withCommas } from "../../core/words.ts";

const UNITS = [
  ["B", 9],
  ["M", 6],
  ["k", 3],
] as const;

/** The characters that any rating can be shortened to, as in "−999M". */
export const LEAST_ROOM = 5;
/** The characters that keep three digits of any rating, as in "−12.3M". */
export const SHORT_ROOM = 6;

/** "−1,234,567". */
export function grouped(value: number): string {
  return withCommas(value).replace("-", "−");
}

/** In full if it fits `room` characters, else as "−1.23M". Digits are dropped, not rounded, so each one shown is true. */
export function shortened(value: number, room: number): string {
  const full = grouped(value);
  const digits = String(Math.abs(value));
  const unit = UNITS.find(([, zeros]) => digits.length > zeros);
  if (full.length <= room || !unit) return full;
  const [letter, zeros] = unit;
  const whole = (value < 0 ? "−" : "") + digits.slice(0, -zeros);
  // Three digits at most, or the decimals would pass for a group of thousands.
  const places = Math.max(0, Math.min(3 + zeros - digits.length, room - whole.length - 2));
  const decimals = digits.slice(-zeros).slice(0, places).replace(/0+$/, "");
  return `${whole}${decimals && `.${decimals}`}${letter}`;
}

/** Leaves leap days to the slow way. */
const COMMON_DATE_TIME =
  /^\d{4}-(?!02-29|02-30|(?:0[2469]|11)-31)(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?:Z|[+-](?:0\d|1[0-3]):[0-5]\d)$/;
const LOOSE_DATE_TIME =
  /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)([.,]\d+)?)? ?(?:Z|UTC|GMT|([+-]\d\d)(?::?(\d\d))?)?)?$/i;
const HTTP_DATE = /^[A-Z][a-z]{2}, \d\d [A-Z][a-z]{2} \d{4} \d\d:\d\d:\d\d (?:GMT|[+-]\d{4})$/;

function daysInMonth(year: number, month: number): number {
  if (month !== 2) return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
}

/**
 * The `xsd:dateTime` with a zone that a text means, or undefined if it is no date. A text that is
 * already one comes back unchanged. No offset means UTC, whatever the machine's zone.
 */
export function normalizeDateTime(text: string): string | undefined {
  if (COMMON_DATE_TIME.test(text)) return text;
  const parts = LOOSE_DATE_TIME.exec(text.trim());
  if (parts === null) {
    const time = HTTP_DATE.test(text) ? Date.parse(text) : Number.NaN;
    return Number.isNaN(time) ? undefined : new Date(time).toISOString().replace(".000", "");
  }
  const [, year, month, day, hour = "00", minute = "00", second = "00", fraction = "", zoneHour, zoneMinute = "00"] =
    parts;
  if (Number(month) < 1 || Number(month) > 12) return undefined;
  if (Number(day) < 1 || Number(day) > daysInMonth(Number(year), Number(month))) return undefined;
  const endOfDay = hour === "24" && minute === "00" && second === "00" && fraction === "";
  if ((hour > "23" && !endOfDay) || minute > "59" || second > "60" || zoneMinute > "59") return undefined;
  if (Math.abs(Number(zoneHour ?? 0)) * 60 + Number(zoneMinute) > 14 * 60) return undefined;
  const zone = zoneHour === undefined ? "Z" : `${zoneHour}:${zoneMinute}`;
  // XML Schema has no leap seconds.
  const seconds = (second === "60" ? "59" : second) + fraction.replace(",", ".");
  return `${year}-${month}-${day}T${hour}:${minute}:${seconds}${zone}`;
}

// Times, as a test gives them, and waiting.

import { setTimeout as sleep } from 'node:timers/promises';
import { inspect } from 'node:util';

const POLL_MILLIS = 10;
const LONGEST_TIMER_MILLIS = 2 ** 31 - 1;
const USUAL_LIMIT = '5s';
const UNITS = new Map(Object.entries({ us: 0.001, ms: 1, s: 1000, min: 60_000, h: 3_600_000 }));
// Taken now, since a test may put a fake in its place.
const { bigint: nanos } = process.hrtime;

/**
 * A time as a step takes it.
 * @param {unknown} time
 */
export function duration(time) {
  const number = Number(millis(time).toFixed(3));
  return typeof time === 'string' ? time : `${number}ms`;
}

/**
 * The durations in an object of times. A time alone is `within`.
 * @param {unknown} times
 * @param {...string} names those that it may have
 * @returns {Record<string, string | undefined>}
 */
export function durations(times, ...names) {
  const isOptions = Object.prototype.toString.call(times) === '[object Object]';
  const given = Object.entries(isOptions ? Object(times) : { within: times });
  const unknown = given.find(([name]) => !names.includes(name));
  if (unknown) throw new Error(`'${unknown[0]}' is unknown: this takes '${names.join("' and '")}'`);
  const set = given.filter(([, time]) => time !== undefined);
  return Object.fromEntries(set.map(([name, time]) => [name, duration(time)]));
}

/** @param {unknown} times a time, or `{ within }` */
export function limitOf(times) {
  return durations(times, 'within').within ?? USUAL_LIMIT;
}

/**
 * The last look begins after the time is up, so that a busy machine causes no failure.
 * @template T
 * @param {() => Promise<T | undefined>} look
 * @param {number | string} limit
 */
export async function poll(look, limit) {
  const start = nanos();
  for (;;) {
    const isLast = Number(nanos() - start) / 1e6 >= millis(limit);
    const found = await look();
    if (found !== undefined || isLast) return found;
    await sleep(POLL_MILLIS);
  }
}

/**
 * Gives up on a wait that has long outlasted its limit, since a user's promise may never settle.
 * @template T
 * @param {Promise<T>} wait
 * @param {number | string} limit
 */
export async function unlessStuck(wait, limit) {
  const settled = new AbortController();
  const patience = Math.min(millis(limit) + millis(USUAL_LIMIT), LONGEST_TIMER_MILLIS);
  try {
    return await Promise.race([wait, sleep(patience, undefined, { signal: settled.signal })]);
  } finally {
    settled.abort();
  }
}

/** @param {unknown} time */
function millis(time) {
  let value = time;
  if (typeof time === 'string') {
    const [, number, unit] = /^(\d*\.?\d+)([a-z]+)$/.exec(time.toLowerCase()) ?? [];
    value = Number(number) * (UNITS.get(unit) ?? NaN);
  }
  if (typeof value === 'number' && value >= 0 && value < Infinity) return value;
  throw new Error(`a time is a number of milliseconds, or a string such as '5s', not ${inspect(time)}`);
}

// Folds a list of commands that repeat. Hosts repeat whole sequences, and not only single commands:
// LCDd sends the same nine, eight times a second.
//
// A row is a command, or a fold: { body: rows, times }. Rows with equal keys mean the same bytes.

const LONGEST_BODY = 48;
const SHORTEST_FAMILIAR_BODY = 4;
const MOST_FAMILIAR = 8;
const SHORTEST_PAUSE_MICROS = 30_000;

const sameKeys = (rows, others) => rows.every((row, i) => row.key === others[i].key);

function foldOf(body, times) {
  return { body, times, micros: body[0].micros, key: `(${body.map((row) => row.key)})*${times}` };
}

/** A sequence should start where the host paused, and not where the page happened to join it. */
function startsMidway(repeat, previous) {
  const gaps = repeat.map((row, i) => row.micros - (repeat[i - 1] ?? previous).micros);
  return Math.max(...gaps) > Math.max(SHORTEST_PAUSE_MICROS, 2 * gaps[0]);
}

export class Folding {
  rows = [];
  #familiar = [];
  #capacity;

  constructor(capacity) {
    this.#capacity = capacity;
  }

  add(command) {
    this.rows.push(command);
    while (this.#foldEnd());
    if (this.rows.length > this.#capacity) this.rows.shift();
  }

  /** The rows without those at the end that may be the start of one more repeat. */
  settledRows() {
    const at = this.rows.findLastIndex((row) => row.body);
    const rest = this.rows.slice(at + 1);
    const body = this.rows[at]?.body ?? [];
    const repeating = rest.length < body.length && sameKeys(rest, body);
    return repeating ? this.rows.slice(0, at + 1) : this.rows;
  }

  #foldEnd() {
    const { rows } = this;
    for (let length = 1; length <= LONGEST_BODY && length < rows.length; length++) {
      const end = rows.slice(-length);
      const before = rows.at(-length - 1);
      if (before.body?.length === length && sameKeys(end, before.body)) {
        return this.#replaceEnd(length + 1, foldOf(before.body, before.times + 1));
      }
      const twice = 2 * length <= rows.length && sameKeys(end, rows.slice(-2 * length));
      if (twice && !startsMidway(end, before)) {
        const body = rows.slice(-2 * length, -length);
        if (length >= SHORTEST_FAMILIAR_BODY) {
          this.#familiar = [body, ...this.#familiar].slice(0, MOST_FAMILIAR);
        }
        return this.#replaceEnd(2 * length, foldOf(body, 2));
      }
    }
    // A sequence that has repeated before stays folded when it comes once between other commands.
    const known = this.#familiar.find(
      (body) => body.length <= rows.length && sameKeys(rows.slice(-body.length), body),
    );
    return !!known && this.#replaceEnd(known.length, foldOf(rows.slice(-known.length), 1));
  }

  #replaceEnd(length, fold) {
    this.rows.splice(-length, length, fold);
    return true;
  }
}

#!/usr/bin/env node
'use strict';

// Runs a compiled sketch as an Arduino Uno, wired to lkemu. See docs/arduino.md.

const { parseArgs } = require('node:util');

const USAGE = `Usage: node uno.js [OPTION]... SKETCH.hex

Runs a sketch as an Arduino Uno. The display is on Wire under 'lkemu --bus i2c', else on Serial.

  --pins RX,TX          Put the display on these pins of the Arduino, for SoftwareSerial.
  --seconds N           Stop after this much simulated time.
  --bridge [HOST:]PORT  Where lkemu listens. By default, LKEMU_BRIDGE.

  lkemu exec --bus i2c --bridge 0 --script menu.scn -- node uno.js menu.ino.hex
`;

try {
  require.resolve('avr8js');
} catch {
  console.error(`uno.js: avr8js is not installed: run 'npm ci' in ${__dirname}`);
  process.exit(2);
}

const { Board, HERTZ } = require('./lib/board');
const { readFlash } = require('./lib/flash');
const { connectWire } = require('./lib/i2c');
const { Ended, Link } = require('./lib/link');
const { Lockstep } = require('./lib/lockstep');
const { connectInputs, pinNumber } = require('./lib/pins');
const { connectPins, connectSerial } = require('./lib/serial');

const SERIAL_PINS = [0, 1];
const WIRE_PINS = [18, 19];
const HIGHEST_PORT = 65_535;
const MOST_RESETS_REPORTED = 3;

/** @param {string} text */
function parsePins(text) {
  const numbers = text.split(',').map(pinNumber);
  const [rx, tx] = numbers;
  if (numbers.length !== 2 || rx === undefined || tx === undefined || rx === tx) {
    throw new Error(`--pins takes two different pins, 0 to 13 or A0 to A5, as in 2,3; not '${text}'`);
  }
  return { rx, tx };
}

/** @param {string} text */
function parseSeconds(text) {
  if (!(Number(text) > 0)) {
    throw new Error(`--seconds takes a number above 0, not '${text}'`);
  }
  return Number(text);
}

/** @param {string | undefined} text */
function parseAddress(text) {
  if (!text) {
    throw new Error("LKEMU_BRIDGE is not set: start this with 'lkemu exec --bridge 0 -- ...'");
  }
  const match = /^(?:\[?(.+?)\]?:)?(\d+)$/.exec(text);
  const port = Number(match?.[2]);
  if (!(port >= 1 && port <= HIGHEST_PORT)) {
    throw new Error(`the bridge is at PORT or HOST:PORT, not '${text}'`);
  }
  return { host: match?.[1] ?? (process.env.LKEMU_HOST || '127.0.0.1'), port };
}

function readOptions() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      pins: { type: 'string' },
      seconds: { type: 'string' },
      bridge: { type: 'string' },
      help: { type: 'boolean', short: 'h' },
    },
  });
  if (values.help) {
    return undefined;
  } else if (positionals.length !== 1) {
    throw new Error('name one HEX file; --help shows how');
  }
  return {
    pins: values.pins === undefined ? undefined : parsePins(values.pins),
    seconds: values.seconds === undefined ? Infinity : parseSeconds(values.seconds),
    flash: readFlash(positionals[0]),
    address: parseAddress(values.bridge ?? process.env.LKEMU_BRIDGE),
  };
}

/**
 * Shows what the sketch prints on `Serial`.
 *
 * @param {Board} board
 * @returns {() => void} writes out what has come
 */
function showSerial(board) {
  /** @type {number[]} */
  const printed = [];
  board.usart.onTransmit = (value) => printed.push(value);
  // A reader that has left, such as head, is no reason to stop the sketch.
  process.stdout.on('error', () => {});
  return () => {
    if (printed.length > 0) {
      process.stdout.write(Buffer.from(printed.splice(0)));
    }
  };
}

/**
 * Says why nothing answers, the first time that the sketch uses a bus with no display on it.
 *
 * @param {Board} board
 */
function explainEmptyBus({ twi }) {
  const nobody = twi.bus;
  twi.bus = {
    ...nobody,
    address: (...call) => {
      console.error("uno.js: the sketch uses Wire, but the display is not on it: see lkemu's --bus");
      twi.bus = nobody;
      nobody.address(...call);
    },
  };
}

/**
 * A sketch that starts again draws its first screen again, which can look as if nothing happened.
 *
 * @param {Board} board
 */
function reportResets(board) {
  let resets = 0;
  board.onWatchdogReset = () => {
    resets += 1;
    if (resets <= MOST_RESETS_REPORTED) {
      const rest = resets === MOST_RESETS_REPORTED ? '; later resets are not reported' : '';
      console.error(`uno.js: the watchdog reset the Uno at ${(board.now / HERTZ).toFixed(3)} s${rest}`);
    }
  };
}

/**
 * @param {NonNullable<ReturnType<typeof readOptions>>} options
 * @param {Link} link
 */
async function simulate({ flash, pins, seconds }, link) {
  const board = new Board(flash);
  reportResets(board);
  const display = new Lockstep(board, link);
  const onI2c = (await link.greet()) === 'i2c';
  if (onI2c && pins) {
    throw new Error('--pins is for a serial display, and lkemu has --bus i2c');
  } else if (onI2c) {
    connectWire(board, display);
  } else {
    explainEmptyBus(board);
    if (pins) {
      connectPins(board, display, pins);
    } else {
      connectSerial(board, display);
    }
  }
  connectInputs(board, display, onI2c ? WIRE_PINS : pins ? [pins.rx, pins.tx] : SERIAL_PINS);
  await display.run(seconds * HERTZ, onI2c || pins ? showSerial(board) : () => {});
}

async function main() {
  const options = readOptions();
  if (!options) {
    process.stdout.write(USAGE);
    return;
  }
  const link = new Link(options.address.host, options.address.port);
  await simulate(options, link).finally(() => link.close());
}

main().catch((/** @type {Error} */ failure) => {
  if (!(failure instanceof Ended)) {
    console.error(`uno.js: ${failure.message}`);
    process.exitCode = 2;
  }
});

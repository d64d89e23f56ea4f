'use strict';

const avr = require('avr8js');
const { Twi } = require('./twi');
const { Usart } = require('./usart');

// The package exports it through a getter, which is too slow to call for each instruction.
const { avrInstruction } = avr;

const HERTZ = 16_000_000;
const SRAM_BYTES = 2048;
const EEPROM_BYTES = 1024;

/** D0 to D13, then A0 to A5, which the Arduino core numbers 14 to 19. */
const PINS = 20;
const FIRST_ANALOG_PIN = 14;
const HIGHEST_READING = 1023;

const IO_START = 0x20;
const IO_END = 0x100;

/**
 * An Uno's ATmega328P, and what is to happen outside it on given cycles. That agenda is our own
 * because avr8js loses a clock event that is added ahead of the one that it is running.
 */
class Board {
  /** @type {{cycle: number, action: () => void}[]} */
  #agenda = [];
  #pauseAt = Infinity;
  #nextStop = Infinity;
  #eeprom = new avr.EEPROMMemoryBackend(EEPROM_BYTES);
  /** What is put on each pin. avr8js has no pull-ups, so a button would seem to be held down. */
  #levels = Array.from({ length: PINS }, () => true);
  #readings = Array.from({ length: PINS - FIRST_ANALOG_PIN }, () => 0);
  /** @type {(() => void)[]} */
  #watchers = [];
  #ports;
  onWatchdogReset = () => {};

  /** @param {Uint16Array} flash */
  constructor(flash) {
    const cpu = new avr.CPU(flash, SRAM_BYTES);
    this.cpu = cpu;
    this.usart = new Usart(this, HERTZ);
    this.twi = new Twi(this, HERTZ);
    this.#ports = this.#makePeripherals();
    // The watchdog calls this from a clock event, after which avr8js would put the others back.
    cpu.reset = () => this.at(this.now, () => this.#reset());
  }

  get now() {
    return this.cpu.cycles;
  }

  /**
   * Sets the level that the sketch reads on a pin.
   *
   * @param {number} number
   * @param {boolean} high
   */
  drive(number, high) {
    const { port, bit } = this.#pin(number);
    this.#levels[number] = high;
    port.setPin(bit, high);
  }

  /**
   * Sets what the sketch reads on a pin: from the converter if it has one, and as a level.
   *
   * @param {number} number
   * @param {number} reading
   */
  driveAnalog(number, reading) {
    if (number >= FIRST_ANALOG_PIN) {
      this.#readings[number - FIRST_ANALOG_PIN] = reading;
    }
    this.drive(number, reading > HIGHEST_READING / 2);
  }

  /**
   * Tells of each change of the level that the sketch puts on a pin. An input counts as high.
   *
   * @param {number} number
   * @param {(high: boolean) => void} listener
   */
  watch(number, listener) {
    let level = true;
    this.#watchers.push(() => {
      const { port, bit } = this.#pin(number);
      const high = port.pinState(bit) !== avr.PinState.Low;
      if (high !== level) {
        level = high;
        listener(high);
      }
    });
  }

  /**
   * Schedules an action, after any others for the same cycle.
   *
   * @param {number} cycle
   * @param {() => void} action
   */
  at(cycle, action) {
    const before = this.#agenda.findLastIndex((entry) => entry.cycle <= cycle);
    this.#agenda.splice(before + 1, 0, { cycle, action });
    this.#nextStop = Math.min(this.#nextStop, cycle);
  }

  /**
   * Makes `run` return on this cycle at the latest.
   *
   * @param {number} cycle
   */
  pauseBy(cycle) {
    this.#pauseAt = Math.min(this.#pauseAt, cycle);
    this.#nextStop = Math.min(this.#nextStop, cycle);
  }

  /** Runs the sketch up to the next pause. */
  run() {
    const { cpu } = this;
    const agenda = this.#agenda;
    while (cpu.cycles < this.#pauseAt) {
      while (agenda.length > 0 && agenda[0].cycle <= cpu.cycles) {
        agenda.shift()?.action();
      }
      this.#nextStop = Math.min(this.#pauseAt, agenda[0]?.cycle ?? Infinity);
      this.#execute();
    }
    this.#pauseAt = Infinity;
  }

  /** Apart from the rest, so that a rare action cannot make V8 throw this loop's code away. */
  #execute() {
    const { cpu } = this;
    while (cpu.cycles < this.#nextStop) {
      avrInstruction(cpu);
      cpu.tick();
    }
  }

  /**
   * Puts every I/O register at its initial value. RAM, the EEPROM and the cause in MCUSR stay. The
   * chip would keep its watchdog running, but an Uno's bootloader stops that before a sketch starts.
   */
  #reset() {
    const { cpu } = this;
    const { MCUSR } = avr.watchdogConfig;
    cpu.data.fill(0, IO_START, MCUSR).fill(0, MCUSR + 1, IO_END);
    avr.CPU.prototype.reset.call(cpu);
    this.usart.reset();
    this.twi.reset();
    this.#ports = this.#makePeripherals();
    this.#tellWatchers();
    this.onWatchdogReset();
  }

  /** They hook themselves into the processor, in the place of any from before a reset. */
  #makePeripherals() {
    const { cpu } = this;
    cpu.gpioPorts.clear();
    const ports = [avr.portDConfig, avr.portBConfig, avr.portCConfig].map(
      (config) => new avr.AVRIOPort(cpu, config),
    );
    ports.forEach((port) => port.addListener(() => this.#tellWatchers()));
    this.#levels.forEach((high, number) => {
      const { port, bit } = this.#pin(number, ports);
      port.setPin(bit, high);
    });
    for (const config of [avr.timer0Config, avr.timer1Config, avr.timer2Config]) {
      new avr.AVRTimer(cpu, config);
    }
    const adc = new avr.AVRADC(cpu, avr.adcConfig);
    const convert = adc.onADCRead;
    adc.onADCRead = (input) => {
      const step = adc.referenceVoltage / (HIGHEST_READING + 1);
      adc.channelValues.splice(0, Infinity, ...this.#readings.map((each) => (each + 0.5) * step));
      convert(input);
    };
    new avr.AVRSPI(cpu, avr.spiConfig, HERTZ);
    new avr.AVREEPROM(cpu, this.#eeprom);
    new avr.AVRWatchdog(cpu, avr.watchdogConfig, new avr.AVRClock(cpu, HERTZ));
    return ports;
  }

  #tellWatchers() {
    this.#watchers.forEach((watcher) => watcher());
  }

  /**
   * @param {number} number
   * @param {avr.AVRIOPort[]} ports
   */
  #pin(number, ports = this.#ports) {
    const [index, first] = number < 8 ? [0, 0] : number < 14 ? [1, 8] : [2, 14];
    return { port: ports[index], bit: number - first };
  }
}

module.exports = { Board, FIRST_ANALOG_PIN, HERTZ, HIGHEST_READING, PINS };

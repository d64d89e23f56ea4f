package dev.lkemu.hardware.board;

import dev.lkemu.hardware.ByteQueue;
import dev.lkemu.hardware.Clock;
import dev.lkemu.hardware.Eeprom;
import dev.lkemu.hardware.KeyMatrix;
import dev.lkemu.hardware.Outputs;
import dev.lkemu.hardware.Probes;
import dev.lkemu.hardware.Processor;
import dev.lkemu.hardware.display.Lighting;
import dev.lkemu.hardware.line.Cable;
import dev.lkemu.hardware.line.LineRate;
import dev.lkemu.hardware.line.Uart;
import dev.lkemu.hardware.onewire.OneWireBus;

/** The parts of a module and the wires between them. A model leaves unused what it lacks. */
public final class Board {

  public final Clock clock;
  public final Processor processor = new Processor();
  public final Cable cable = new Cable();
  public final Lighting lighting;
  public final Probes probes;

  /** Bytes that have arrived, on either bus, and wait for the processor. */
  public final ByteQueue input = new ByteQueue();

  public final Uart uart;
  public final Outputs outputs;
  public final KeyMatrix keys;
  public final OneWireBus oneWire;
  public final Eeprom eeprom;

  private boolean powered;
  private boolean overrideJumper;

  public Board(long crystalHertz, int gpos, byte[] eepromContents, int endurance, Probes probes) {
    clock = new Clock(crystalHertz);
    this.probes = probes;
    probes.follow(clock);
    lighting = new Lighting(probes);
    uart = new Uart(clock, LineRate.ofBaud(clock, LineRate.DEFAULT_BAUD));
    outputs = new Outputs(gpos, probes);
    keys = new KeyMatrix(clock);
    oneWire = new OneWireBus(clock, probes);
    eeprom = new Eeprom(clock, processor, eepromContents, endurance);
  }

  public boolean isPowered() {
    return powered;
  }

  public void powerUp() {
    powered = true;
    oneWire.powerUp();
  }

  public void powerDown() {
    powered = false;
    input.clear();
    uart.outbound().abort();
    uart.rxPin().abort();
    eeprom.losePower();
    keys.setScanning(false);
    lighting.switchNow(false);
    outputs.allOff();
  }

  public boolean hasOverrideJumper() {
    return overrideJumper;
  }

  public void setOverrideJumper(boolean fitted) {
    overrideJumper = fitted;
  }
}

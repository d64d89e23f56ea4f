package dev.lkemu.live;

import dev.lkemu.inside.Inside;

/** Hands what the device sends to the ports, for the hosts that asked. */
final class Outbox {
  private final Engine engine;
  private final ReplyOwners owners = new ReplyOwners();
  private long keysWithNoHost;
  private boolean keyReachedAHost;

  Outbox(Engine engine) {
    this.engine = engine;
    restart();
  }

  /** For a device that is new, or has been reset. */
  void restart() {
    owners.clear();
    keysWithNoHost = 0;
    Inside.machine(engine.device())
        .countRepliesWith(
            (bytes, isAnswer) ->
                owners.add(bytes, isAnswer ? engine.feed().lineConnection() : Port.ANYONE));
  }

  /** Takes whatever has come off the line, which may be nothing. */
  void send(byte[] arrived) {
    owners.sort(arrived, this::deliver);
    if (Inside.timing(engine.device()).isLineToHostQuiet()) {
      owners.clear();
    }
  }

  long keysWithNoHost() {
    return keysWithNoHost;
  }

  boolean hasKeyReachedAHost() {
    return keyReachedAHost;
  }

  private void deliver(byte[] bytes, long askedIn) {
    if (askedIn == Port.ANYONE && !engine.ports().isEmpty()) {
      if (engine.hasHost()) {
        keyReachedAHost = true;
      } else {
        keysWithNoHost += bytes.length;
      }
    }
    for (Port port : engine.ports()) {
      port.deliver(engine, bytes, askedIn);
    }
  }
}

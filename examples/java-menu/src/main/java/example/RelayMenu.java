package example;

import com.fazecast.jSerialComm.SerialPort;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** A menu that switches three relays on an LK204-25's outputs. C is up, M down and H switches. */
public final class RelayMenu implements AutoCloseable {
  private static final List<String> RELAYS = List.of("Pump", "Fan", "Lamp");
  private static final int CLEAR = 0x58;
  private static final int SET_CURSOR = 0x47;
  private static final int GPO_OFF = 0x56;
  private static final int GPO_ON = 0x57;

  private final SerialPort port;
  private final boolean[] on = new boolean[RELAYS.size()];
  private int selected;

  public RelayMenu(String path) {
    port = SerialPort.getCommPort(path);
    port.setBaudRate(19_200);
    port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, 100, 0);
  }

  public static void main(String[] arguments) {
    new RelayMenu(arguments[0]).start();
  }

  public void start() {
    if (!port.openPort(0)) {
      throw new IllegalStateException("cannot open " + port.getSystemPortPath());
    }
    command(CLEAR);
    print("Relays");
    draw();
    new Thread(this::followKeys, "keypad").start();
  }

  @Override
  public void close() {
    port.closePort();
  }

  private void followKeys() {
    byte[] key = new byte[1];
    for (int read = 0; read >= 0; read = port.readBytes(key, 1)) {
      if (read == 1) {
        obey(key[0]);
        draw();
      }
    }
  }

  private void obey(int key) {
    switch (key) {
      case 'C' -> selected = Math.max(0, selected - 1);
      case 'M' -> selected = Math.min(RELAYS.size() - 1, selected + 1);
      case 'H' -> {
        on[selected] = !on[selected];
        command(on[selected] ? GPO_ON : GPO_OFF, selected + 1);
      }
      default -> {}
    }
  }

  private void draw() {
    for (int i = 0; i < RELAYS.size(); i++) {
      command(SET_CURSOR, 1, i + 2);
      print(
          "%s %-5s %-3s".formatted(i == selected ? ">" : " ", RELAYS.get(i), on[i] ? "on" : "off"));
    }
  }

  private void command(int... values) {
    byte[] bytes = new byte[values.length + 1];
    bytes[0] = (byte) 0xFE;
    for (int i = 0; i < values.length; i++) {
      bytes[i + 1] = (byte) values[i];
    }
    port.writeBytes(bytes, bytes.length);
  }

  private void print(String text) {
    port.writeBytes(text.getBytes(StandardCharsets.US_ASCII), text.length());
  }
}

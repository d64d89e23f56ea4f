package dev.lkemu.conformance.device;

import com.fazecast.jSerialComm.SerialPort;
import dev.lkemu.conformance.reference.Bytes;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** A byte stream to a module, over TCP or a serial port, whose reads are bounded. */
public abstract class Link implements Closeable {
  private static final int NOTHING = -1;

  /** The target is {@code tcp://HOST:PORT} or the name of a serial port. TCP has no baud. */
  public static Link open(String target, int baud) throws IOException {
    return target.startsWith("tcp://") ? new Tcp(URI.create(target)) : new Serial(target, baud);
  }

  public abstract void write(List<Integer> bytes) throws IOException;

  /** Returns fewer bytes than asked for if the line is silent for that long. */
  public List<Integer> read(int count, Duration patience) throws IOException {
    List<Integer> bytes = new ArrayList<>();
    while (bytes.size() < count) {
      int value = readOne((int) patience.toMillis());
      if (value == NOTHING) {
        break;
      }
      bytes.add(value);
    }
    return bytes;
  }

  abstract int readOne(int millis) throws IOException;

  private static final class Tcp extends Link {
    private static final int CONNECT_MILLIS = 10_000;

    private final Socket socket = new Socket();

    Tcp(URI target) throws IOException {
      if (target.getHost() == null || target.getPort() < 0) {
        throw new IOException("write the target as tcp://HOST:PORT, not " + target);
      }
      socket.setTcpNoDelay(true);
      socket.connect(new InetSocketAddress(target.getHost(), target.getPort()), CONNECT_MILLIS);
    }

    @Override
    public void write(List<Integer> bytes) throws IOException {
      socket.getOutputStream().write(Bytes.array(bytes));
    }

    @Override
    int readOne(int millis) throws IOException {
      socket.setSoTimeout(millis);
      try {
        return socket.getInputStream().read();
      } catch (InterruptedIOException silence) {
        return NOTHING;
      }
    }

    @Override
    public void close() throws IOException {
      socket.close();
    }
  }

  private static final class Serial extends Link {
    /** The port's own time-out is set once: changing it reconfigures the port. */
    private static final int POLL_MILLIS = 100;

    private final SerialPort port;

    Serial(String name, int baud) throws IOException {
      port = SerialPort.getCommPort(name);
      port.setBaudRate(baud);
      port.setComPortTimeouts(
          SerialPort.TIMEOUT_READ_SEMI_BLOCKING | SerialPort.TIMEOUT_WRITE_BLOCKING,
          POLL_MILLIS,
          0);
      if (!port.openPort(0)) {
        throw new IOException("cannot open " + name + ": error " + port.getLastErrorCode());
      }
    }

    @Override
    public void write(List<Integer> bytes) throws IOException {
      port.getOutputStream().write(Bytes.array(bytes));
    }

    @Override
    int readOne(int millis) {
      byte[] one = new byte[1];
      for (int waited = 0; waited < millis; waited += POLL_MILLIS) {
        if (port.readBytes(one, 1) == 1) {
          return one[0] & 0xFF;
        }
      }
      return NOTHING;
    }

    @Override
    public void close() {
      port.closePort();
    }
  }
}

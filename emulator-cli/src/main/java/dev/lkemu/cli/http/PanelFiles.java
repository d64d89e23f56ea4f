package dev.lkemu.cli.http;

import static java.net.HttpURLConnection.HTTP_OK;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;

/** The browser panel's files, from the jar. Only those that are listed here can be asked for. */
final class PanelFiles {
  static final List<String> PATHS =
      List.of(
          "/",
          "/icon.svg",
          "/panel.css",
          "/panel.js",
          "/api.js",
          "/controls.js",
          "/dom.js",
          "/folding.js",
          "/glass.js",
          "/keypad.js",
          "/readouts.js",
          "/sender.js",
          "/trace.js");

  private PanelFiles() {}

  static void serve(HttpExchange exchange) throws IOException {
    String path = exchange.getRequestURI().getPath();
    String file = path.equals("/") ? "/index.html" : path;
    try (InputStream content = PanelFiles.class.getResourceAsStream("panel" + file)) {
      byte[] body = Objects.requireNonNull(content, file).readAllBytes();
      Reply.bytes(exchange, HTTP_OK, typeOf(file) + "; charset=utf-8", body);
    }
  }

  private static String typeOf(String file) {
    return switch (file.substring(file.lastIndexOf('.'))) {
      case ".html" -> "text/html";
      case ".css" -> "text/css";
      case ".svg" -> "image/svg+xml";
      default -> "text/javascript";
    };
  }
}

package dev.lkemu.cli.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The second column is written by the rules of Microsoft's "Parsing C command-line arguments". */
class WindowsArgumentsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ab\"c           | \"ab\\\"c\"",
        "\"Hi\"          | \"\\\"Hi\\\"\"",
        "print(\"a b\")  | \"print(\\\"a b\\\")\"",
        "a\\\"b          | \"a\\\\\\\"b\"",
        "a\\\\b\"        | \"a\\\\b\\\"\"",
        "\"C:\\          | \"\\\"C:\\\\\"",
        "C:\\My files\\  | C:\\My files\\"
      })
  void onlyAnArgumentWithAQuoteIsEscaped(String argument, String onTheCommandLine) {
    assertThat(WindowsArguments.escaped(List.of("host", argument)))
        .containsExactly("host", onTheCommandLine);
  }
}

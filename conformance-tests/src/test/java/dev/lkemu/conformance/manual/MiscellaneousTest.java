package dev.lkemu.conformance.manual;

import static dev.lkemu.conformance.manual.Steps.assertHolds;

import org.junit.jupiter.api.DisplayName;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@DisplayName("12 Miscellaneous")
class MiscellaneousTest {
  @ParameterizedTest
  @CsvSource({"19, 1.9", "57, 5.7"})
  @DisplayName("12.2 The table of version numbers")
  void version(String reply, String version) {
    assertHolds("device lk204-25 firmware=%s\nsend FE 36\nexpect reply %s", version, reply);
  }

  @ParameterizedTest
  @CsvSource({
    "01, LCD0821",
    "08, LK202-25",
    "09, LK204-25",
    "0E, VK202-25",
    "0F, VK204-25",
    "55, LK202-25-USB",
    "56, VK202-25-USB"
  })
  @DisplayName("12.3 The table of module types, for the products that lkemu emulates")
  void moduleType(String reply, String product) {
    assertHolds("device %s\nsend FE 37\nexpect reply %s", product, reply);
  }
}

package dev.lkemu.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AsciiRunTest {
  @ParameterizedTest
  @ValueSource(ints = {0x00, 0x1F, 0x80, 0xFE})
  void aRunEndsAtTheFirstOtherByteOrAfter24(int other) {
    for (int length = 0; length < 30; length++) {
      byte[] bytes = new byte[50];
      Arrays.fill(bytes, 17, 50, (byte) (length % 2 == 0 ? 0x20 : 0x7F));
      bytes[17 + length] = (byte) other;

      assertThat(AsciiRun.length(bytes, 17, 99)).isEqualTo(Math.min(length, 24));
      assertThat(AsciiRun.length(bytes, 17, 5)).isEqualTo(Math.min(length, 5));
    }
  }

  @Test
  void itNeedsThreeWordsToLookAt() {
    byte[] bytes = "a".repeat(24).getBytes(StandardCharsets.US_ASCII);

    assertThat(AsciiRun.length(bytes, 0, 99)).isEqualTo(24);
    assertThat(AsciiRun.length(bytes, 1, 99)).isZero();
  }
}

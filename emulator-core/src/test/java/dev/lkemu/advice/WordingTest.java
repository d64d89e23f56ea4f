package dev.lkemu.advice;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordingTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          --allow no-input | allow=["no-input"] | allow: ['no-input']
          --quirk legacy | quirks=["legacy"] | quirks: ['legacy']
          --baud 9600 | baud=9600 | baud: 9600
          --clock real | clock="real" | clock: 'real'
          --i2c-address 2E | i2c_address=0x2E | i2cAddress: 0x2E
          """)
  void aFlagBecomesAPackagesOption(String flag, String python, String javaScript) {
    String message = "Use " + flag + ".";

    assertThat(Wording.PYTEST.apply(message)).isEqualTo("Use pytest.mark.lkemu(" + python + ").");
    assertThat(Wording.NODE.apply(message)).isEqualTo("Use lkemu({ " + javaScript + " }).");
  }

  @Test
  void underExecOnlyAllowIsATestsToChoose() {
    assertThat(Wording.NODE.underExec().apply("Use --baud 9600, or --allow framing."))
        .isEqualTo("Use 'lkemu exec --baud 9600', or lkemu({ allow: ['framing'] }).");
  }
}

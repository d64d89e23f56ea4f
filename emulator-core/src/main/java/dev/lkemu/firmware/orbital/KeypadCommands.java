package dev.lkemu.firmware.orbital;

import dev.lkemu.hardware.Eeprom;
import dev.lkemu.hardware.KeyMatrix;
import dev.lkemu.protocol.Command;
import dev.lkemu.protocol.ParsedCommand;

/** Chapter 9: the commands that set the key scanner up, and poll it. */
final class KeypadCommands {
  private final KeyScanner scanner;
  private final Eeprom eeprom;
  private final Saver saver;

  KeypadCommands(KeyScanner scanner, Eeprom eeprom, Saver saver) {
    this.scanner = scanner;
    this.eeprom = eeprom;
    this.saver = saver;
  }

  void powerUp() {
    scanner.setCodes(eeprom.read(EepromMap.KEY_CODES, 2 * KeyMatrix.KEYS));
    scanner.setAutoTransmit(eeprom.read(EepromMap.AUTO_TRANSMIT_KEYS) != 0);
    scanner.setRepeat(repeatMode(eeprom.read(EepromMap.KEY_REPEAT)));
    scanner.setDebounce(eeprom.read(EepromMap.DEBOUNCE));
    scanner.powerUp();
  }

  void execute(ParsedCommand call) {
    switch (call.command()) {
      case AUTO_TRANSMIT_KEYS_ON, AUTO_TRANSMIT_KEYS_OFF -> {
        boolean on = call.command() == Command.AUTO_TRANSMIT_KEYS_ON;
        scanner.setAutoTransmit(on);
        saver.save(call, EepromMap.AUTO_TRANSMIT_KEYS, on);
      }
      case POLL_KEY -> scanner.answerPoll(call.command());
      case CLEAR_KEY_BUFFER -> scanner.clearBuffer();
      case SET_DEBOUNCE -> {
        scanner.setDebounce(call.get(0));
        saver.save(call, EepromMap.DEBOUNCE, call.get(0));
      }
      case SET_KEY_REPEAT -> {
        if (call.check(0, 0, 1)) {
          scanner.setRepeat(repeatMode(call.get(0)));
          saver.save(call, EepromMap.KEY_REPEAT, call.get(0));
        }
      }
      case KEY_REPEAT_OFF -> scanner.setRepeat(KeyScanner.Repeat.OFF);
      default -> {
        scanner.setCodes(call.copy(0, call.length()));
        saver.saveParameters(call, EepromMap.KEY_CODES, 0);
      }
    }
  }

  private static KeyScanner.Repeat repeatMode(int mode) {
    return switch (mode) {
      case 0 -> KeyScanner.Repeat.RESEND;
      case EepromMap.KEY_REPEAT_OFF -> KeyScanner.Repeat.OFF;
      default -> KeyScanner.Repeat.UP_DOWN;
    };
  }
}
